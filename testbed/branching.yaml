# Random systems with a mix of branching disciplines, on which approximations are judged. Nothing is fitted to them.
sample:
  count: 500
  seed: 20
  discipline: branching
  queues: {min: 2, max: 8}
  load: {min: 0.1, max: 0.95}
  scv_arrival: {min: 0.2, max: 4}
  scv_service: {min: 0.1, max: 3}
  scv_switchover: {min: 0.1, max: 2}
  imbalance_arrival: 6
  imbalance_service: 6
  switchover_ratio: {min: 0.2, max: 5}
  switchover_spread: 2
