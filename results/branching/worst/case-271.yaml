queues:
  - name: q1
    discipline: binomial-exhaustive(0.23)
    arrival: {mean: 2.666949203833914, scv: 0.3475903051840202}
    service: {mean: 1.439874432943795, scv: 0.5313158709810613}
    switchover: {mean: 0.8269517276023063, scv: 1.7426188652194015}
  - name: q2
    discipline: gated
    arrival: {mean: 6.226127560823772, scv: 0.2976217594654192}
    service: {mean: 0.560125567056205, scv: 2.8174633652664705}
    switchover: {mean: 0.8583822465529656, scv: 1.9019625298317444}
