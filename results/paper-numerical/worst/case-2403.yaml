queues:
  - name: q1
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.049999999999999996, scv: 0.25}
    switchover: {mean: 0.049999999999999996, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.25, scv: 0.25}
    switchover: {mean: 0.25, scv: 0.25}
