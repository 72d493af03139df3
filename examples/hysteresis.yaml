# Run it with --plugin and the file Hysteresis.java beside it.
policy: Hysteresis
parameters: {theta: 2}
queues:
  - {name: rush, arrival: {rate: 0.4}, service: 0.25, switchover: 0.3}
  - {name: bulk, arrival: {rate: 0.15}, service: 4, switchover: 0.3}
