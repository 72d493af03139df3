queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.04285714285714286, scv: 0.25}
    switchover: {mean: 0.04285714285714286, scv: 0.25}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 0.75, scv: 0.25}
    service: {mean: 0.08571428571428572, scv: 0.25}
    switchover: {mean: 0.08571428571428572, scv: 0.25}
  - name: q3
    discipline: exhaustive
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.1285714285714286, scv: 0.25}
    switchover: {mean: 0.1285714285714286, scv: 0.25}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 1.5, scv: 0.25}
    service: {mean: 0.17142857142857143, scv: 0.25}
    switchover: {mean: 0.17142857142857143, scv: 0.25}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.2142857142857143, scv: 0.25}
    switchover: {mean: 0.2142857142857143, scv: 0.25}
