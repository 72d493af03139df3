measures: [mean, sd, p95]
grid: {discipline: [exhaustive, gated], queues: 2, load: 0.6, scv_arrival: [1, 2]}
models:
  - queues:
      - {name: a, arrival: {rate: 0.2}, service: 1, switchover: 0.5, discipline: binomial-gated(0.5), order: sjf}
      - {name: b, arrival: {rate: 0.1}, service: 1, switchover: 0.5, discipline: {while: "waiting > 0 and (served < 1 or a.waiting < theta)"}}
    route: {choose: "oldest * arrival_rate", if: "waiting >= 1"}
    parameters: {theta: 3}
  - queues:
      - {name: looms, arrival: {mean: 200, population: 6}, service: 25, setup: 2, patience: {mean: 300}}
      - {name: parts, arrival: {rate: 0.02, profile: {period: 600, factors: [1, 2]}}, service: 9, setup: 2, then: {oven: 0.9, parts: 0.05}}
      - {name: oven, service: {mean: 30, batch: 4}, setup: 5}
    servers: 2
  - queues:
      - {name: north, arrival: {rate: 0.15}, service: {mean: 2, scv: 0}, switchover: 4, min_visit: 26, max_visit: 26}
      - {name: south, arrival: {rate: 0.1}, service: {mean: 2, scv: 0}, min_visit: 26, max_visit: 26}
      - {name: east, arrival: {rate: 0.12}, service: {mean: 2, scv: 0}, switchover: 4, min_visit: 21, max_visit: 21}
    route: [{parallel: [north, south]}, east]
    cycle: 55
