queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 0.816326530612245, scv: 0.2}
    service: {mean: 0.2857142857142857, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.8979591836734695, scv: 4}
    service: {mean: 1.7142857142857142, scv: 3}
    switchover: {mean: 0.2, scv: 2}
