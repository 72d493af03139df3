measures: [mean, sd, p95]
grid: {discipline: [exhaustive, gated], queues: 2, load: 0.6, scv_arrival: [1, 2]}
sample: {count: 2, seed: 3, discipline: limited, limit: {min: 3, max: 6}, queues: 3, visits: {min: 1, max: 2}, load: 0.4, service_distribution: gamma, scv_service: 0.5}
models:
  - queues:
      - {name: a, arrival: {rate: 0.05, batch: {values: [1, 3]}}, service: {distribution: lognormal, mean: 1, scv: 0.3}, setup: 0.5, buffer: 6}
      - {name: b, arrival: {mean: 5, scv: 0, offset: 2}, service: 1, setup: {mean: 1, scv: 0}, min_visit: 1, max_visit: 9}
    empty_queues: skip
