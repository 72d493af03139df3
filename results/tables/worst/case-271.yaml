queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 9.044749657276657, scv: 3.61458210618138}
    service: {mean: 0.6889548977571046, scv: 0.20132203794185474}
    switchover: {mean: 0.6448111805100629, scv: 0.9085698524978453}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 2.1950955303905544, scv: 3.8921424467813797}
    service: {mean: 1.2771666446923977, scv: 0.10406871638174951}
    switchover: {mean: 0.39785342142028945, scv: 0.3077919631153452}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 9.980797102410234, scv: 1.018405410363632}
    service: {mean: 1.0338784575504976, scv: 2.7444756391234844}
    switchover: {mean: 0.42113019139519, scv: 1.1384819614132657}
route: [q1, q3, q1, q3, q2, q3, q2, q1]
