queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 7.36842105263158, scv: 0.2}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.2, scv: 2}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 1.2280701754385965, scv: 4}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
