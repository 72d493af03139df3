queues:
  - name: q1
    discipline: 1-limited
    arrival: {mean: 1.9672175912913543, scv: 0.2}
    service: {mean: 0.3637494403064702, scv: 0.1}
    switchover: {mean: 0.16090223257535585, scv: 0.34061625747226243}
  - name: q2
    discipline: 1-limited
    arrival: {mean: 4.374299594606669, scv: 3.988942838213518}
    service: {mean: 1.6362505596935297, scv: 0.1}
    switchover: {mean: 0.1923004359430953, scv: 0.3793610162679642}
