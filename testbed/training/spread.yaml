# For fitting the standard deviation and percentiles.
measures: [mean, sd, p50, p95, p99]
samples:
  - &cycle
    count: 500
    seed: 120
    discipline: [exhaustive, gated, mixed]
    queues: {min: 2, max: 8}
    load: {min: 0.1, max: 0.9}
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.2, max: 5}
    switchover_spread: 2
  # Few queues with short switch-overs are the hardest.
  - {<<: *cycle, seed: 121, count: 900, queues: {min: 2, max: 4}, load: {min: 0.1, max: 0.75}, switchover_ratio: {min: 0.2, max: 0.6}}
