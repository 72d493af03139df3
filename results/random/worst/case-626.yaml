queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 13.89143907943727, scv: 1.5069941201614576}
    service: {mean: 0.8985059746544751, scv: 0.22566640082238631}
    switchover: {mean: 1.959983766276402, scv: 0.563315360051129}
  - name: q2
    discipline: gated
    arrival: {mean: 17.461069797628674, scv: 0.29101479673052627}
    service: {mean: 0.3731907681311511, scv: 1.1453516613525279}
    switchover: {mean: 1.1912651675137382, scv: 0.28371759120673146}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 3.27674375447588, scv: 3.0872543376346435}
    service: {mean: 1.7283032572143733, scv: 0.22155640747009653}
    switchover: {mean: 1.1800471586120345, scv: 0.4252655715335221}
