queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 2.5623574403064437, scv: 0.2}
    service: {mean: 0.3785593603324056, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.1}
  - name: q2
    discipline: gated
    arrival: {mean: 15.374144641838663, scv: 0.2}
    service: {mean: 1.6214406396675944, scv: 2.1918113256647165}
    switchover: {mean: 0.10125570281376009, scv: 0.1}
