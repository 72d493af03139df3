# As edges.yaml, for polling tables.
samples:
  - &corner
    corners: true
    count: 250
    seed: 180
    discipline: mixed
    queues: 3
    visits: {min: 1, max: 3}
    load: {min: 0.2, max: 0.65}
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 1}
    scv_switchover: {min: 0.1, max: 0.5}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: 0.1
  - {<<: *corner, seed: 181, load: {min: 0.45, max: 0.8}}
  - {<<: *corner, seed: 182, load: {min: 0.3, max: 0.7}, scv_arrival: 0.2}
