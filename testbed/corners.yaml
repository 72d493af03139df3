# Two queues with short switch-overs, and all else but the load at an end of its range. Nothing is fitted to them.
samples:
  - &corner
    corners: true
    count: 100
    seed: 50
    load: 0.1
    discipline: mixed
    queues: 2
    scv_arrival: {min: 0.2, max: 4}
    scv_service: {min: 0.1, max: 3}
    scv_switchover: {min: 0.1, max: 2}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: 0.2
  - {<<: *corner, seed: 51, load: 0.3}
  - {<<: *corner, seed: 52, load: 0.5}
  - {<<: *corner, seed: 53, load: 0.7}
  - {<<: *corner, seed: 54, load: 0.9}
  - {<<: *corner, seed: 55, load: 0.95}
