# For fitting in the corners. No load here is one of those in ../corners.yaml.
samples:
  - &corner
    corners: true
    count: 130
    seed: 150
    load: 0.15
    discipline: mixed
    queues: 2
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: 0.2
  - {<<: *corner, seed: 151, load: 0.25}
  - {<<: *corner, seed: 152, load: 0.4}
  - {<<: *corner, seed: 153, load: 0.55}
  - {<<: *corner, seed: 154, load: 0.72}
  - {<<: *corner, seed: 155, load: 0.85}
  - {<<: *corner, seed: 160, count: 400, load: {min: 0.3, max: 0.6}, queues: {min: 2, max: 3}, switchover_ratio: {min: 0.2, max: 1.5}, switchover_spread: 2}
