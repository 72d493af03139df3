queues:
  - {name: calls, arrival: {rate: 0.3, profile: {period: 60, factors: [1, 3]}}, service: 1, switchover: 0.5}
