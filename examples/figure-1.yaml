# The system of the paper's Figure 1, at load 0.7. Its queues carry 0.1, 0.3 and 0.6 of the load.
# A bare number is the mean of an exponential time, and service is exhaustive by default.
queues:
  - {name: q1, arrival: {rate: 0.07, scv: 3}, service: 1, switchover: 1}
  - {name: q2, arrival: {rate: 0.21, scv: 3}, service: 1, switchover: 1}
  - {name: q3, arrival: {rate: 0.42, scv: 3}, service: 1, switchover: 1}
