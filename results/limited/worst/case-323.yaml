queues:
  - name: q1
    discipline: 6-limited
    arrival: {mean: 3.3300783603119015, scv: 0.3397924099090018}
    service: {mean: 0.5513092873613136, scv: 0.2633987901732361}
    switchover: {mean: 1.177690203162911, scv: 0.2568653268079293}
  - name: q2
    discipline: 7-limited
    arrival: {mean: 6.018675054851108, scv: 0.3573549392045765}
    service: {mean: 0.6489362805618623, scv: 1.1766836783653525}
    switchover: {mean: 2.098093606164118, scv: 1.186329663354608}
  - name: q3
    discipline: 10-limited
    arrival: {mean: 3.8467886535280043, scv: 0.2340621462027279}
    service: {mean: 1.799754432076824, scv: 0.145352534899485}
    switchover: {mean: 0.5496932809722266, scv: 0.32357906229762406}
