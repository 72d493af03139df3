queues:
  - name: main road
    discipline: exhaustive
    arrival: {mean: 5.17577, scv: 2.00819}
    service: {mean: 1.9971, scv: 0.0982225}
    switchover: {mean: 5, scv: 0}
  - name: side road
    discipline: exhaustive
    arrival: {mean: 12.6106, scv: 0.994955}
    service: {mean: 2.40494, scv: 0.101}
    switchover: {mean: 4, scv: 0}
  - name: left turn
    discipline: gated
    arrival: {mean: 24.8529, scv: 0.574926}
    service: {mean: 2.82678, scv: 0.197511}
    switchover: {mean: 4, scv: 0}
