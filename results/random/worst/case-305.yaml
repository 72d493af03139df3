queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 2.108726555890943, scv: 0.4529815429390264}
    service: {mean: 0.505832471119206, scv: 0.6661594590551535}
    switchover: {mean: 3.1266557494182132, scv: 0.16634778806126793}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 2.260259527536308, scv: 3.5059048602358738}
    service: {mean: 1.4941675288807938, scv: 0.13375233502450343}
    switchover: {mean: 1.5971329793440179, scv: 0.11251320196043751}
