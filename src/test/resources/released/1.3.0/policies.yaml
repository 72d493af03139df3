grid:
  queues: 2
  load: [0.3, 0.6]
  imbalance_arrival: 3
  imbalance_service: [1, 16]
  switchover_ratio: 0.5
policies:
  exhaustive: {discipline: exhaustive}
  one-each: {discipline: 1-limited}
  threshold:
    parameters: {theta: 2}
    discipline: {while: "waiting > 0 and (q1.here or q1.waiting < theta)"}
