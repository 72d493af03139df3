# As edges.yaml, with regular arrivals beside nearly Poisson ones.
measures: [mean, sd]
samples:
  - &corner
    corners: true
    count: 250
    seed: 177
    discipline: mixed
    queues: 2
    load: {min: 0.3, max: 0.5}
    scv_arrival: {min: 0.2, max: 0.95}
    scv_service: {min: 0.1, max: 0.5}
    scv_switchover: 0.1
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: 0.1
  - {<<: *corner, seed: 178, load: {min: 0.22, max: 0.7}, scv_arrival: {min: 0.2, max: 1.4}}
  - {<<: *corner, seed: 179, count: 150, load: {min: 0.4, max: 0.6}, scv_arrival: {min: 0.2, max: 0.5}}
