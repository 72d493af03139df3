# Where searches find the largest errors: few queues, short switch-overs, and arrivals that are regular, or regular beside bursty.
measures: [mean, sd, p95]
samples:
  - &regular
    count: 700
    seed: 170
    discipline: mixed
    queues: 2
    load: {min: 0.1, max: 0.85}
    scv_arrival: {min: 0.2, max: 0.3}
    scv_service: {min: 0.1, max: 0.6}
    scv_switchover: {min: 0.1, max: 0.5}
    imbalance_arrival: 6
    imbalance_service: 6
    switchover_ratio: {min: 0.1, max: 0.2}
  - &corner {<<: *regular, seed: 171, count: 140, corners: true, load: {min: 0.1, max: 0.5}, scv_arrival: {min: 0.2, max: 4}, scv_service: {min: 0.1, max: 3}, switchover_ratio: 0.1}
  - {<<: *corner, seed: 172, load: {min: 0.2, max: 0.65}}
  - {<<: *corner, seed: 173, load: {min: 0.3, max: 0.8}}
  - &even {<<: *corner, seed: 174, count: 160, scv_arrival: 0.2, load: {min: 0.15, max: 0.55}, queues: {min: 2, max: 3}}
  - {<<: *even, seed: 175, load: {min: 0.25, max: 0.65}}
  - {<<: *even, seed: 176, load: {min: 0.4, max: 0.75}}
