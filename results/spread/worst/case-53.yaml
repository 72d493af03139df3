queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.1449572036186497, scv: 2.0124395859824684}
    service: {mean: 1.520449541021, scv: 0.21994567361116563}
    switchover: {mean: 0.27562120342331486, scv: 1.3066568739424036}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 9.448774196942363, scv: 0.23340694087913516}
    service: {mean: 0.47955045897900006, scv: 0.18154597822374963}
    switchover: {mean: 0.14702865127664339, scv: 0.9833439941618721}
