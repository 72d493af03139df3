queues:
  - name: q1
    discipline: multi-gated(4)
    arrival: {mean: 4.06428756777875, scv: 0.4581030299582759}
    service: {mean: 1.2731183607757257, scv: 2.2312273925489694}
    switchover: {mean: 0.22594737613386656, scv: 0.21327218398804712}
  - name: q2
    discipline: binomial-gated(0.25)
    arrival: {mean: 3.776580232506853, scv: 2.0095826917537187}
    service: {mean: 0.7268816392242743, scv: 1.2076452376049485}
    switchover: {mean: 0.31856021685091374, scv: 0.18173972960581497}
