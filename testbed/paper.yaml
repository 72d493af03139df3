# The study of Boon, Winands, Adan and van Wijk, Performance Evaluation 68 (2011), section 4.
# published.csv holds the cells of their Tables 2 to 8.
grids:
  # Table 1: 2304 systems, each with exhaustive and with gated service.
  - discipline: [exhaustive, gated]
    queues: [2, 3, 4, 5]
    load: [0.1, 0.3, 0.5, 0.7, 0.9, 0.99]
    scv_arrival: [0.25, 1, 2]
    scv_service: [0.25, 1]
    scv_switchover: [0.25, 1]
    imbalance_arrival: [1, 5]
    imbalance_service: [1, 5]
    switchover_ratio: [1, 5]
  # Table 4: 768 systems. The paper's text gives SCVs 2 and 5, but its cells follow from 2 and 10.
  - discipline: exhaustive
    queues: [2, 3, 4, 5]
    load: [0.1, 0.3, 0.5, 0.7, 0.9, 0.99]
    scv_arrival: 1
    scv_service: [2, 10]
    scv_switchover: [2, 10]
    imbalance_arrival: [1, 5]
    imbalance_service: [1, 5]
    switchover_ratio: [1, 5]
  # The claim about ten queues: a sixth of Table 1's combinations.
  - pick: 96
    discipline: exhaustive
    queues: 10
    load: [0.1, 0.3, 0.5, 0.7, 0.9, 0.99]
    scv_arrival: [0.25, 1, 2]
    scv_service: [0.25, 1]
    scv_switchover: [0.25, 1]
    imbalance_arrival: [1, 5]
    imbalance_service: [1, 5]
    switchover_ratio: [1, 5]
