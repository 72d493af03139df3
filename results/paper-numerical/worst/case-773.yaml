queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.16666666666666666, scv: 0.25}
    switchover: {mean: 0.16666666666666666, scv: 0.25}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.16666666666666666, scv: 0.25}
    switchover: {mean: 0.16666666666666666, scv: 0.25}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.16666666666666666, scv: 0.25}
    switchover: {mean: 0.16666666666666666, scv: 0.25}
