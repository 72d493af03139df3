queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.121802498963587, scv: 0.31617982970267944}
    service: {mean: 0.5973976057382459, scv: 0.2675632442104667}
    switchover: {mean: 0.24002888763481975, scv: 0.1108753952309281}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.398053803599121, scv: 0.2535101051358599}
    service: {mean: 1.3088432236820804, scv: 0.5708946498916018}
    switchover: {mean: 0.45555744363604894, scv: 1.375852910700198}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 4.3541198250795725, scv: 0.33477790296426174}
    service: {mean: 1.0937591705796736, scv: 0.6462315340015083}
    switchover: {mean: 0.4818358228935621, scv: 0.4790029564885252}
