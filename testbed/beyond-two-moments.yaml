# How the closed form's error depends on what two moments do not say about the arrivals: their skewness and their correlation.
# The systems resemble that of the paper's Figure 1: three exhaustive queues, an arrival SCV of 3, and exponential services and
# switch-overs. The paper's two-moment fit has a skewness of 5.0037 there, and no correlation.
grid:
  discipline: exhaustive
  queues: 3
  load: [0.3, 0.5, 0.7, 0.9]
  scv_arrival: 3
  imbalance_arrival: 6
  arrival_skewness: [3, 4, 5, 8, 12]
  arrival_correlation: [0, 0.05, 0.1, 0.2]
