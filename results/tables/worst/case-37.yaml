queues:
  - name: q1
    discipline: gated
    arrival: {mean: 2.5531633802901834, scv: 1.8659529007592335}
    service: {mean: 0.5328681198474124, scv: 0.6513915795670074}
    switchover: {mean: 0.24440653918493954, scv: 0.14167451216919832}
  - name: q2
    discipline: gated
    arrival: {mean: 5.653827495613296, scv: 0.4925341068896895}
    service: {mean: 1.1674445201746468, scv: 1.2317596705013516}
    switchover: {mean: 0.14499955049721755, scv: 0.38146697329792684}
  - name: q3
    discipline: gated
    arrival: {mean: 7.22839851209361, scv: 0.3291307793338484}
    service: {mean: 1.2996873599779404, scv: 0.1374341247589004}
    switchover: {mean: 0.39918581340887743, scv: 0.2914159656791019}
route: [q2, q2, q3, q1, q2]
