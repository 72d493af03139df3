queues:
  - name: q1
    discipline: gated
    arrival: {mean: 0.6, scv: 0.25}
    service: {mean: 0.05532786885245902, scv: 0.25}
    switchover: {mean: 0.05532786885245902, scv: 0.25}
  - name: q2
    discipline: gated
    arrival: {mean: 0.8181818181818181, scv: 0.25}
    service: {mean: 0.1290983606557377, scv: 0.25}
    switchover: {mean: 0.1290983606557377, scv: 0.25}
  - name: q3
    discipline: gated
    arrival: {mean: 1.2857142857142856, scv: 0.25}
    service: {mean: 0.2028688524590164, scv: 0.25}
    switchover: {mean: 0.2028688524590164, scv: 0.25}
  - name: q4
    discipline: gated
    arrival: {mean: 3, scv: 0.25}
    service: {mean: 0.2766393442622951, scv: 0.25}
    switchover: {mean: 0.2766393442622951, scv: 0.25}
