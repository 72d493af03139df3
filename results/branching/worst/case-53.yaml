queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 2.992915710131844, scv: 2.0124395859824684}
    service: {mean: 1.520449541021, scv: 0.21994567361116563}
    switchover: {mean: 0.27562120342331486, scv: 1.3066568739424036}
  - name: q2
    discipline: multi-gated(4)
    arrival: {mean: 8.99197760242282, scv: 0.332500322905377}
    service: {mean: 0.47955045897900006, scv: 1.3398795255916445}
    switchover: {mean: 0.27619371688035993, scv: 0.21434742299615617}
