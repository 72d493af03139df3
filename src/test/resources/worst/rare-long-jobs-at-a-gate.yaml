queues:
  - name: q1
    discipline: gated
    arrival: {mean: 56.083618293734474, scv: 0.2}
    service: {mean: 2.25, scv: 0.7703323857051538}
    switchover: {mean: 0.1, scv: 0.1}
  - name: q2
    discipline: gated
    arrival: {mean: 13.65351596295505, scv: 0.2}
    service: {mean: 0.375, scv: 0.11767773662940839}
    switchover: {mean: 0.1, scv: 0.1}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 11.568404061379573, scv: 0.2}
    service: {mean: 0.375, scv: 0.11303079460800616}
    switchover: {mean: 0.1, scv: 0.1}
