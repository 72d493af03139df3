queues:
  - name: q1
    discipline: multi-gated(2)
    arrival: {mean: 3.4302457306203604, scv: 0.4338280873639646}
    service: {mean: 0.9099649369049638, scv: 1.1979813804900237}
    switchover: {mean: 0.20898549978104863, scv: 0.9915712420390339}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 12.750935895600804, scv: 1.940685682939493}
    service: {mean: 2.1310309423458778, scv: 0.6828624306185879}
    switchover: {mean: 0.12754881472316376, scv: 1.0882757234514977}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 4.678072078817776, scv: 2.2036630376803563}
    service: {mean: 0.5026474705667056, scv: 0.47206591748719895}
    switchover: {mean: 0.17163007997756244, scv: 0.3104397035057261}
  - name: q4
    discipline: binomial-gated(0.39)
    arrival: {mean: 16.491901567464968, scv: 1.0368024504404625}
    service: {mean: 0.45635665018245314, scv: 1.0276176583788892}
    switchover: {mean: 0.27365692365067873, scv: 0.8677194476190118}
