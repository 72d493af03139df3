queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 15.10204081632653, scv: 4}
    service: {mean: 0.2857142857142857, scv: 0.1}
    switchover: {mean: 0.2, scv: 0.1}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 2.517006802721089, scv: 4}
    service: {mean: 1.7142857142857142, scv: 0.1}
    switchover: {mean: 0.2, scv: 2}
