queues:
  - name: q1
    discipline: gated
    arrival: {mean: 8.089363543459768, scv: 0.3449794453537227}
    service: {mean: 1.3473913252076146, scv: 0.12779765949975969}
    switchover: {mean: 0.3466913260479833, scv: 0.15882164048048752}
  - name: q2
    discipline: gated
    arrival: {mean: 2.8921510009353377, scv: 3.8111823917137055}
    service: {mean: 0.6088750962685873, scv: 0.1513726371710662}
    switchover: {mean: 0.33926994697451957, scv: 0.7514735231917086}
  - name: q3
    discipline: gated
    arrival: {mean: 4.001839346213247, scv: 0.878676093517581}
    service: {mean: 1.0437335785237982, scv: 0.1322545130325378}
    switchover: {mean: 0.16852851166784527, scv: 0.37501921918989234}
route: [q1, q1, q1, q2, q3]
