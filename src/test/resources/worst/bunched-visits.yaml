queues:
  - name: q1
    discipline: gated
    arrival: {mean: 8.975633410427706, scv: 0.2}
    service: {mean: 1.8847016508362118, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.183535982181839}
  - name: q2
    discipline: gated
    arrival: {mean: 1.7054502602570418, scv: 0.2}
    service: {mean: 0.7404237920071971, scv: 0.1}
    switchover: {mean: 0.1011720651569022, scv: 1.1456117338099054}
  - name: q3
    discipline: gated
    arrival: {mean: 6.057528653891902, scv: 4}
    service: {mean: 0.37487455715659124, scv: 0.1}
    switchover: {mean: 0.1011720651569022, scv: 0.3102820288044923}
route: [q1, q1, q2, q3, q1]
