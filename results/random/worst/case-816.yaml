queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 1.7473115025258708, scv: 0.2207858207548028}
    service: {mean: 0.9304098069784459, scv: 1.369222841382335}
    switchover: {mean: 0.3309277747956347, scv: 0.9619002352240088}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.674489714959733, scv: 3.554467296410234}
    service: {mean: 1.0695901930215541, scv: 0.2964628878924382}
    switchover: {mean: 1.042284337812754, scv: 1.8124554137918563}
