queues:
  - name: q1
    discipline: 7-limited
    arrival: {mean: 4.4266929400062835, scv: 0.3297584988314288}
    service: {mean: 0.511846604879931, scv: 0.6268680124889758}
    switchover: {mean: 0.2798185856824583, scv: 0.37703648101256076}
  - name: q2
    discipline: 4-limited
    arrival: {mean: 4.113854371983262, scv: 0.39141241925367765}
    service: {mean: 1.488153395120069, scv: 1.8954312258907173}
    switchover: {mean: 0.3230902205618124, scv: 0.40980687931791454}
