queues:
  - name: rush
    discipline: exhaustive
    arrival: {rate: 0.4, scv: 1}
    service: {mean: 0.25, scv: 1}
    switchover: {mean: 0.3, scv: 1}
  - name: bulk
    discipline: {while: waiting > 0 and rush.waiting < theta}
    arrival: {rate: 0.15, scv: 1}
    service: {mean: 4, scv: 1}
    switchover: {mean: 0.3, scv: 1}
parameters: {theta: 2}
