queues:
  - name: q1
    discipline: gated
    arrival: {mean: 7.498615029220672, scv: 0.2310521482041696}
    service: {mean: 1.9030418604567596, scv: 0.23322212937171283}
    switchover: {mean: 0.4574293152021194, scv: 0.392963519147311}
  - name: q2
    discipline: gated
    arrival: {mean: 2.391069174549926, scv: 0.4996487304024231}
    service: {mean: 0.704525341359724, scv: 0.10562096009630376}
    switchover: {mean: 0.4458883612902253, scv: 0.22172575518625404}
  - name: q3
    discipline: gated
    arrival: {mean: 11.561149528188862, scv: 0.6216545343787498}
    service: {mean: 0.39243279818351634, scv: 1.3042294195894606}
    switchover: {mean: 0.7028827150240755, scv: 0.16271524487911593}
