queues:
  - name: q1
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.03333333333333333, scv: 0.25}
    switchover: {mean: 0.03333333333333333, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.09999999999999999, scv: 0.25}
    switchover: {mean: 0.09999999999999999, scv: 0.25}
  - name: q3
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.16666666666666666, scv: 0.25}
    switchover: {mean: 0.16666666666666666, scv: 0.25}
