# Random systems of two and three queues, on which policies are ranked against the optimum.
sample:
  count: 200
  seed: 1
  queues: {min: 2, max: 3}
  load: {min: 0.2, max: 0.8}
  scv_service: {min: 0.25, max: 2}
  scv_switchover: {min: 0.1, max: 1}
  imbalance_arrival: 6
  imbalance_service: 12
  switchover_ratio: {min: 0.1, max: 2}
  switchover_spread: 2
policies:
  optimal: {policy: optimal}
  reward-rate-fitted: {policy: reward-rate-fitted}
  reward-rate: {policy: reward-rate}
  exhaustive: {discipline: exhaustive}
  gated: {discipline: gated}
  exhaustive-skipping: {discipline: exhaustive, empty_queues: skip}
  longest-queue: {discipline: exhaustive, route: longest-queue}
