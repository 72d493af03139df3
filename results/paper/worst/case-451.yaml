queues:
  - name: q1
    discipline: exhaustive
    arrival: {rate: 1, scv: 2}
    service: {mean: 0.15, scv: 0.25}
    switchover: {mean: 0.15, scv: 0.25}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 2}
    service: {mean: 0.75, scv: 0.25}
    switchover: {mean: 0.75, scv: 0.25}
