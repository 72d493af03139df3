queues:
  - name: q1
    discipline: gated
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.09, scv: 0.25}
    switchover: {mean: 0.09, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.44999999999999996, scv: 0.25}
    switchover: {mean: 0.44999999999999996, scv: 0.25}
