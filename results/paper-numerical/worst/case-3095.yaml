queues:
  - name: q1
    discipline: gated
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.07894736842105264, scv: 1}
    switchover: {mean: 0.07894736842105264, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {rate: 1, scv: 0.25}
    service: {mean: 0.2368421052631579, scv: 1}
    switchover: {mean: 0.2368421052631579, scv: 0.25}
  - name: q3
    discipline: gated
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.39473684210526316, scv: 1}
    switchover: {mean: 0.39473684210526316, scv: 0.25}
