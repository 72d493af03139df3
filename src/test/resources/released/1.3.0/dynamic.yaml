queues:
  - name: a
    discipline: exhaustive
    arrival: {rate: 0.2, scv: 1}
    service: {mean: 1, scv: 1}
    switchover: {mean: 1, scv: 1}
  - name: b
    discipline: exhaustive
    arrival: {rate: 0.3, scv: 1}
    service: {mean: 1, scv: 1}
    switchover: {mean: 1, scv: 1}
policy: dynamic-policy.csv
