queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.655154936930376, scv: 0.6805147306916227}
    service: {mean: 0.49869342029907987, scv: 0.38164676743168435}
    switchover: {mean: 0.21055376511415452, scv: 0.3271043976732973}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 2.3955413363621973, scv: 1.9097637154588853}
    service: {mean: 1.5013065797009202, scv: 0.9795602522276037}
    switchover: {mean: 0.21427311098578042, scv: 0.12408363492582244}
