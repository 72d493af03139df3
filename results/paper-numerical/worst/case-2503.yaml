queues:
  - name: q1
    discipline: gated
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.15, scv: 0.25}
    switchover: {mean: 0.15, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.75, scv: 0.25}
    switchover: {mean: 0.75, scv: 0.25}
