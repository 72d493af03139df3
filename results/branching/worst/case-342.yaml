queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 22.734257467072837, scv: 1.1353500986294998}
    service: {mean: 0.36175482876465875, scv: 0.16457664430812932}
    switchover: {mean: 0.48184557789155175, scv: 0.14027337500573853}
  - name: q2
    discipline: binomial-exhaustive(0.73)
    arrival: {mean: 6.334008237245254, scv: 1.7837132359305934}
    service: {mean: 1.6382451712353412, scv: 0.5052715077272766}
    switchover: {mean: 0.6021765798501258, scv: 1.6120174923686805}
