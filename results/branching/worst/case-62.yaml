queues:
  - name: q1
    discipline: multi-gated(3)
    arrival: {mean: 6.55089702950013, scv: 3.2315198359823443}
    service: {mean: 0.7907456309847185, scv: 0.26912359776023215}
    switchover: {mean: 0.7556579822976058, scv: 1.859352781289349}
  - name: q2
    discipline: multi-gated(4)
    arrival: {mean: 1.5604873079250536, scv: 3.232646078534131}
    service: {mean: 1.2092543690152817, scv: 0.41917256352392135}
    switchover: {mean: 0.39371778732704077, scv: 0.4717977413528792}
