queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 0.5833333333333334, scv: 3, skewness: 12}
    service: {mean: 0.2333333333333333, scv: 1}
    switchover: {mean: 0.2333333333333333, scv: 1}
  - name: q2
    discipline: exhaustive
    arrival: {rate: 1, scv: 3, skewness: 12}
    service: {mean: 0.2333333333333333, scv: 1}
    switchover: {mean: 0.2333333333333333, scv: 1}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 3.5, scv: 3, skewness: 12}
    service: {mean: 0.2333333333333333, scv: 1}
    switchover: {mean: 0.2333333333333333, scv: 1}
