queues:
  - name: q1
    discipline: 2-limited
    arrival: {mean: 27.075104320162115, scv: 1.4277960941106331}
    service: {mean: 1.1171463100634418, scv: 0.5032016237798084}
    switchover: {mean: 5.159840047797078, scv: 0.15271012450153898}
  - name: q2
    discipline: 3-limited
    arrival: {mean: 8.758750632119385, scv: 0.21458493628277486}
    service: {mean: 0.8227872247344806, scv: 2.8859969697724557}
    switchover: {mean: 6.3994189590038415, scv: 0.12086542676497741}
  - name: q3
    discipline: 6-limited
    arrival: {mean: 14.508567180587756, scv: 0.6509651524149154}
    service: {mean: 1.0600664652020775, scv: 0.27227216755653333}
    switchover: {mean: 3.000128931746632, scv: 0.9658857367140583}
