queues:
  - name: q1
    discipline: binomial-exhaustive(0.44)
    arrival: {mean: 2.6217574453847057, scv: 3.0752808296338654}
    service: {mean: 1.5846928605122212, scv: 1.0559159888256848}
    switchover: {mean: 0.23338602623492288, scv: 0.13966894370509286}
  - name: q2
    discipline: multi-gated(3)
    arrival: {mean: 3.4078987141312016, scv: 0.27800107082113307}
    service: {mean: 0.41530713948777864, scv: 2.057208437272656}
    switchover: {mean: 0.23512103088092737, scv: 1.241469229021547}
