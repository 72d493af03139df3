parameters: {theta: 6}
queues:
  - {name: rush, arrival: {rate: 0.4}, service: 0.25, switchover: 0.3}
  - name: bulk
    arrival: {rate: 0.15}
    service: 4
    switchover: 0.3
    discipline: {while: "waiting > 0 and rush.waiting < theta"}
