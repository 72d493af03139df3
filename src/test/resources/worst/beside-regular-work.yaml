queues:
  - name: q1
    discipline: gated
    arrival: {mean: 15.373732942723258, scv: 0.2}
    service: {mean: 1, scv: 3}
    switchover: {mean: 0.10626244919792416, scv: 0.11115962184773845}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.1352058966459224, scv: 0.2}
    service: {mean: 1, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.1}
