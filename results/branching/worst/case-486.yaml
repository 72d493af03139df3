queues:
  - name: q1
    discipline: gated
    arrival: {mean: 8.805112365420047, scv: 0.3566323943368526}
    service: {mean: 0.9669883142452057, scv: 0.22427900352675667}
    switchover: {mean: 0.14622053706091256, scv: 0.6507683699209669}
  - name: q2
    discipline: multi-gated(4)
    arrival: {mean: 4.3499419413666605, scv: 0.4585533367864721}
    service: {mean: 0.705684331258286, scv: 0.24830800866106575}
    switchover: {mean: 0.22514055525543145, scv: 1.1864864785325853}
  - name: q3
    discipline: binomial-exhaustive(0.82)
    arrival: {mean: 10.370089247097148, scv: 0.747236736784613}
    service: {mean: 1.3273273544965085, scv: 0.14007200330581995}
    switchover: {mean: 0.26469897630416, scv: 0.9191431026517185}
