queues:
  - name: q1
    discipline: gated
    arrival: {mean: 13.318340658285416, scv: 3.475010477227299}
    service: {mean: 0.5569740351367968, scv: 0.22502099855236357}
    switchover: {mean: 0.5589148832760594, scv: 0.10887760671031743}
  - name: q2
    discipline: gated
    arrival: {mean: 9.115141753441556, scv: 0.2851327337531021}
    service: {mean: 1.3331064070002285, scv: 2.8341142996849964}
    switchover: {mean: 0.3938523029324069, scv: 1.789284835316811}
  - name: q3
    discipline: gated
    arrival: {mean: 6.5836045620990316, scv: 0.22534173521564901}
    service: {mean: 1.1099195578629744, scv: 0.7519261629046641}
    switchover: {mean: 0.5274778734363113, scv: 0.15957394381159054}
route: [q2, q2, q3, q1, q1, q2, q3, q1]
