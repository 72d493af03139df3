# Random systems for developing an approximation. Judge it on random.yaml and paper.yaml, which share none of them.
sample:
  count: 2000
  seed: 1
  discipline: [exhaustive, gated, mixed]
  queues: {min: 2, max: 8}
  load: {min: 0.1, max: 0.95}
  scv_arrival: {min: 0.2, max: 4}
  scv_service: {min: 0.1, max: 3}
  scv_switchover: {min: 0.1, max: 2}
  imbalance_arrival: 6
  imbalance_service: 6
  switchover_ratio: {min: 0.2, max: 5}
  switchover_spread: 2
# Few queues whose arrivals all deviate the same way are the hardest cases, and are rare in a sample.
grid:
  pick: 1000
  discipline: [exhaustive, gated]
  queues: [1, 2, 3]
  load: [0.2, 0.4, 0.6, 0.8]
  scv_arrival: [0.15, 0.3, 0.6, 1.5, 3]
  scv_service: [0.1, 0.5, 2]
  scv_switchover: [0.1, 0.5, 1.5]
  imbalance_arrival: [1.5, 6]
  imbalance_service: [0.5, 1.5, 4]
  switchover_ratio: [0.3, 0.8, 3]
