# For fitting the standard deviation where few queues have everything at an end of its range.
measures: [mean, sd]
samples:
  - &corner
    corners: true
    count: 100
    seed: 130
    load: 0.1
    discipline: mixed
    queues: {min: 2, max: 3}
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.1, max: 0.4}
  - {<<: *corner, seed: 131, load: 0.2}
  - {<<: *corner, seed: 132, load: 0.3}
  - {<<: *corner, seed: 133, load: 0.5}
  - {<<: *corner, seed: 134, load: 0.75}
