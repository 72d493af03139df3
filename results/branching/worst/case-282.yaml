queues:
  - name: q1
    discipline: multi-gated(4)
    arrival: {mean: 3.0108463119973923, scv: 2.826449193116647}
    service: {mean: 1.6648170313750132, scv: 0.2268325646861838}
    switchover: {mean: 0.37960777537319473, scv: 0.3590789231721988}
  - name: q2
    discipline: gated
    arrival: {mean: 3.1060473359535803, scv: 1.1769319040973696}
    service: {mean: 0.33518296862498675, scv: 1.515968081868335}
    switchover: {mean: 0.1899269036797234, scv: 1.0176045456356237}
