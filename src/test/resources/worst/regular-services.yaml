queues:
  - name: q1
    discipline: gated
    arrival: {mean: 29.995952070465005, scv: 0.4760426240191361}
    service: {mean: 0.2857142857142857, scv: 1.3711349470974263}
    switchover: {mean: 0.1, scv: 0.1323721412578623}
  - name: q2
    discipline: gated
    arrival: {mean: 4.9993253450775015, scv: 0.2322953148124588}
    service: {mean: 1.7142857142857142, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.1}
