queues:
  - name: q1
    discipline: exhaustive
    arrival: {rate: 1, scv: 1}
    service: {mean: 0.11666666666666665, scv: 2}
    switchover: {mean: 0.5833333333333333, scv: 10}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 1}
    service: {mean: 0.5833333333333334, scv: 2}
    switchover: {mean: 2.916666666666667, scv: 10}
