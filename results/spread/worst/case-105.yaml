queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.182174770540773, scv: 3.198566176976527}
    service: {mean: 1.554443084189435, scv: 1.422105467886775}
    switchover: {mean: 0.17137716068219977, scv: 0.18789356634193213}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.453468286517292, scv: 1.2456584099252053}
    service: {mean: 0.4455569158105649, scv: 1.1270917385072803}
    switchover: {mean: 0.4160220196653037, scv: 1.7608856376784539}
