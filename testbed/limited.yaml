# Random k-limited systems, half of them with Poisson arrivals, on which approximations are judged. Nothing is fitted to them.
max_saturation: 0.95
samples:
  - &poisson
    count: 400
    seed: 40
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
  - {<<: *poisson, seed: 41, scv_arrival: {min: 0.2, max: 4}}
