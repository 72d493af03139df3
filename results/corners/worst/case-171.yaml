queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.8888888888888893, scv: 4}
    service: {mean: 1, scv: 3}
    switchover: {mean: 0.2, scv: 0.1}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 23.333333333333336, scv: 0.2}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
