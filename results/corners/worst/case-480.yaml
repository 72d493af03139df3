queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 2.222222222222222, scv: 0.2}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 2.222222222222222, scv: 4}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
