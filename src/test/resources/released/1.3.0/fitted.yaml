unit: seconds
queues:
  - name: beech
    discipline: exhaustive
    arrival: {mean: 1733.68, scv: 1.13842}
    service: {mean: 325.96, scv: 0.215338}
    setup: {mean: 235.438, scv: 0.0684494}
  - name: oak
    discipline: exhaustive
    arrival: {mean: 910.469, scv: 1.01929}
    service: {mean: 247.34, scv: 0.269927}
    setup: {mean: 184.992, scv: 0.0680798}
  - name: pine
    discipline: exhaustive
    arrival: {mean: 1112.09, scv: 0.966307}
    service: {mean: 196.386, scv: 0.222875}
    setup: {mean: 123.953, scv: 0.0616239}
empty_queues: skip
