queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.073113740942068, scv: 2.1426987572759413}
    service: {mean: 0.3643369516464001, scv: 0.94287539530457}
    switchover: {mean: 0.2978796643564115, scv: 0.18790469994649678}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.2649523553868525, scv: 2.6650427362791826}
    service: {mean: 1.6356630483536, scv: 1.8856002961699425}
    switchover: {mean: 0.4161009894212717, scv: 0.12870397769837152}
