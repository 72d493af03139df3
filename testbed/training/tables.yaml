# For fitting on polling tables.
samples:
  - &table
    count: 1000
    seed: 130
    discipline: [exhaustive, gated, mixed]
    queues: {min: 3, max: 8}
    visits: {min: 1, max: 3}
    load: {min: 0.1, max: 0.95}
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.2, max: 5}
    switchover_spread: 2
  # Few queues with short switch-overs are the hardest.
  - {<<: *table, seed: 131, count: 1000, queues: {min: 3, max: 4}, switchover_ratio: {min: 0.2, max: 0.6}}
