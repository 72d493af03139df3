# The systems whose optimal policies reward-rate-fitted was fitted to.
sample:
  count: 120
  seed: 77
  queues: {min: 2, max: 3}
  load: {min: 0.2, max: 0.8}
  scv_service: {min: 0.25, max: 2}
  scv_switchover: {min: 0.1, max: 1}
  imbalance_arrival: 6
  imbalance_service: 12
  switchover_ratio: {min: 0.1, max: 2}
  switchover_spread: 2
