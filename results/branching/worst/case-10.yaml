queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 5.104634961802025, scv: 0.8237237193860312}
    service: {mean: 0.8606097263245409, scv: 0.1861729700391508}
    switchover: {mean: 0.1851295513387601, scv: 1.347776555357266}
  - name: q2
    discipline: binomial-gated(0.37)
    arrival: {mean: 2.9595517882693954, scv: 3.2676124720705033}
    service: {mean: 1.139390273675459, scv: 0.15400173227092562}
    switchover: {mean: 0.3264408946212359, scv: 0.4298288035158149}
