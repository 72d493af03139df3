queues:
  - name: q1
    discipline: gated
    arrival: {mean: 5.573841291081832, scv: 0.277034049530599}
    service: {mean: 1.4786145149921348, scv: 0.24643856239451087}
    switchover: {mean: 0.5537869570014404, scv: 1.0747360251697244}
  - name: q2
    discipline: gated
    arrival: {mean: 13.701409049281288, scv: 0.7566989302062753}
    service: {mean: 0.5213854850078651, scv: 0.5810969212278515}
    switchover: {mean: 0.5627159923434895, scv: 0.614835353424766}
