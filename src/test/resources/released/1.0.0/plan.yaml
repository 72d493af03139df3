grid: {discipline: [exhaustive, gated], queues: 2, load: 0.6, scv_arrival: [1, 2]}
sample: {count: 2, seed: 3, discipline: mixed, queues: {min: 2, max: 3}, load: 0.5, scv_arrival: {min: 0.3, max: 3}}
models:
  - queues:
      - {name: a, arrival: {rate: 0.2, scv: 0.5}, service: {distribution: lognormal, mean: 1, scv: 0.3}, switchover: 0.5}
      - {name: b, arrival: {rate: 0.3}, service: 1, switchover: {mean: 1, scv: 0}, discipline: gated}
