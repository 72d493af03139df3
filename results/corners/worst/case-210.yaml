queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 21.142857142857142, scv: 0.2}
    service: {mean: 0.2857142857142857, scv: 3}
    switchover: {mean: 0.2, scv: 0.1}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.5238095238095237, scv: 4}
    service: {mean: 1.7142857142857142, scv: 3}
    switchover: {mean: 0.2, scv: 0.1}
