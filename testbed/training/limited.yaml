# For fitting on limited service.
max_saturation: 0.95
samples:
  - &poisson
    count: 700
    seed: 140
    discipline: limited
    limit: {min: 1, max: 10}
    queues: {min: 2, max: 8}
    load: {min: 0.1, max: 0.95}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.2, max: 5}
    switchover_spread: 2
  - {<<: *poisson, seed: 141, scv_arrival: {min: 0.2, max: 4}}
