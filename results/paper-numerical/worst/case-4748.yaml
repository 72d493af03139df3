queues:
  - name: q1
    discipline: exhaustive
    arrival: {rate: 1, scv: 1}
    service: {mean: 0.15, scv: 2}
    switchover: {mean: 0.75, scv: 10}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 1}
    service: {mean: 0.75, scv: 2}
    switchover: {mean: 3.75, scv: 10}
