queues:
  - name: q1
    discipline: exhaustive
    arrival: {rate: 1, scv: 2}
    service: {mean: 0.3, scv: 1}
    switchover: {mean: 0.3, scv: 1}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 2}
    service: {mean: 0.3, scv: 1}
    switchover: {mean: 0.3, scv: 1}
