queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 9.692458331572684, scv: 0.20074392962120663}
    service: {mean: 0.5801309376898274, scv: 0.41548479092196333}
    switchover: {mean: 0.38645418559027817, scv: 0.1328138742767561}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 9.831053196970387, scv: 1.9341558270444297}
    service: {mean: 1.2091007203379993, scv: 1.2295080546292583}
    switchover: {mean: 0.3333063830716413, scv: 0.17706323116005424}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 6.449350628872479, scv: 2.8574935921300715}
    service: {mean: 1.210768341972173, scv: 1.6221093579287942}
    switchover: {mean: 0.2272354078204108, scv: 0.5179942092232447}
