queues:
  - name: q1
    discipline: gated
    arrival: {mean: 4.818801696002409, scv: 1.7845170851126797}
    service: {mean: 0.5379686716778352, scv: 0.21116109201928915}
    switchover: {mean: 0.20491472239270345, scv: 1.155500698910724}
  - name: q2
    discipline: gated
    arrival: {mean: 7.450239333591316, scv: 0.817622396772224}
    service: {mean: 1.2422407175185772, scv: 0.14413716845685517}
    switchover: {mean: 0.3990199855663335, scv: 0.24221706612678562}
  - name: q3
    discipline: gated
    arrival: {mean: 7.0450749642384825, scv: 0.20685295620600075}
    service: {mean: 1.219790610803588, scv: 0.158210253448942}
    switchover: {mean: 0.34225790793546795, scv: 0.11166307431600653}
route: [q2, q3, q1, q3, q1, q1, q3]
