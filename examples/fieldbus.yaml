# A bus master that polls three stations, and the controller twice as often. Times are in milliseconds, and the
# figures are made up.
queues:
  - name: controller
    discipline: gated
    arrival: {distribution: erlang, mean: 5, phases: 8}
    service: {distribution: deterministic, mean: 0.8}
    switchover: {distribution: deterministic, mean: 0.2}
  - name: sensors
    discipline: 4-limited
    arrival: {rate: 0.5}
    service: {distribution: uniform, min: 0.2, max: 0.8}
    switchover: {distribution: deterministic, mean: 0.2}
  - name: logger
    discipline: 1-limited
    arrival: {rate: 0.1, scv: 4}
    service: {mean: 2, scv: 0.5}
    switchover: {distribution: deterministic, mean: 0.2}
route: [controller, sensors, controller, logger]
