queues:
  - name: q1
    discipline: multi-gated(3)
    arrival: {mean: 16.535455251532117, scv: 1.9014515730514032}
    service: {mean: 0.39801126043427476, scv: 0.32205896088199487}
    switchover: {mean: 0.5910513887536263, scv: 0.21899566868663617}
  - name: q2
    discipline: binomial-exhaustive(0.51)
    arrival: {mean: 11.291108256950812, scv: 1.318594103157429}
    service: {mean: 1.6117549588942077, scv: 0.2405873642356446}
    switchover: {mean: 0.34649515175656215, scv: 0.24270735586622647}
  - name: q3
    discipline: gated
    arrival: {mean: 4.80645936811039, scv: 3.7830874612850334}
    service: {mean: 1.9495114812048409, scv: 0.5042112220490307}
    switchover: {mean: 0.23550035005696385, scv: 1.9415156076558255}
  - name: q4
    discipline: gated
    arrival: {mean: 13.385684829585296, scv: 2.485616730334325}
    service: {mean: 0.6808681035531253, scv: 0.17210003305698432}
    switchover: {mean: 0.8037204019642287, scv: 0.37485241752964354}
  - name: q5
    discipline: multi-gated(3)
    arrival: {mean: 11.985792651051412, scv: 1.574990736506191}
    service: {mean: 0.35985419591355117, scv: 0.3362962344482756}
    switchover: {mean: 0.24791536233778536, scv: 0.6715546469484536}
