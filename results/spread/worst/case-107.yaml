queues:
  - name: q1
    discipline: gated
    arrival: {mean: 2.8431327462286937, scv: 0.2789512258570552}
    service: {mean: 1.470173224209695, scv: 1.7273440464556111}
    switchover: {mean: 0.33835617401825924, scv: 0.49327405066405716}
  - name: q2
    discipline: gated
    arrival: {mean: 4.112692191393882, scv: 0.2584853130243592}
    service: {mean: 0.529826775790305, scv: 0.26953135018037566}
    switchover: {mean: 0.18647676571562866, scv: 0.6554548044519728}
