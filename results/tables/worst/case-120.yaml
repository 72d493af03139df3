queues:
  - name: q1
    discipline: gated
    arrival: {mean: 5.201322555469061, scv: 0.472690643253445}
    service: {mean: 0.7126074868971731, scv: 0.3914337732901774}
    switchover: {mean: 0.10736087339549094, scv: 0.8268708038357323}
  - name: q2
    discipline: gated
    arrival: {mean: 4.827746844981705, scv: 0.2287480990664293}
    service: {mean: 1.2372481212950408, scv: 0.25132000952258915}
    switchover: {mean: 0.21338152598059176, scv: 0.9999242069996636}
  - name: q3
    discipline: gated
    arrival: {mean: 16.21491296585953, scv: 1.2676833337225888}
    service: {mean: 1.0501443918077866, scv: 0.3268521543260491}
    switchover: {mean: 0.10778843265754967, scv: 0.34490029067206773}
route: [q3, q2, q1, q3]
