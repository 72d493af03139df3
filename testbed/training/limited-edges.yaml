# As edges.yaml, for limited queues. Most corners of these ranges are unstable, and are left out.
max_saturation: 0.95
samples:
  - &corner
    corners: true
    count: 500
    seed: 190
    discipline: limited
    limit: {min: 1, max: 10}
    queues: {min: 2, max: 3}
    load: {min: 0.45, max: 0.75}
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.1, max: 0.4}
  - {<<: *corner, seed: 191, load: {min: 0.6, max: 0.85}}
  - {<<: *corner, seed: 192, count: 300, load: {min: 0.15, max: 0.4}, switchover_ratio: {min: 0.5, max: 3}}
