queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 16.97038675067002, scv: 0.29366679001763646}
    service: {mean: 1.280623034277287, scv: 0.25996315755986854}
    switchover: {mean: 0.1353537080820635, scv: 0.38501739367306154}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 9.516773930703618, scv: 0.3079219291230313}
    service: {mean: 0.7193769657227128, scv: 0.16118791051348616}
    switchover: {mean: 0.12665877026905697, scv: 0.17464186025960238}
