queues:
  - name: q1
    discipline: 1-limited
    arrival: {mean: 7.968628506391077, scv: 0.2}
    service: {mean: 1.6122221504894012, scv: 3}
    switchover: {mean: 0.1, scv: 0.1}
  - name: q2
    discipline: 10-limited
    arrival: {mean: 1.6215054091278416, scv: 0.2}
    service: {mean: 0.38777784951059874, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.1}
