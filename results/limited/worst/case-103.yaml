queues:
  - name: q1
    discipline: 7-limited
    arrival: {mean: 15.527302540839143, scv: 1}
    service: {mean: 1.1773387429856268, scv: 1.7118176001571639}
    switchover: {mean: 3.201912860927399, scv: 0.3633338813051711}
  - name: q2
    discipline: 7-limited
    arrival: {mean: 17.602378513005313, scv: 1}
    service: {mean: 0.8384394894103607, scv: 2.5194898316316667}
    switchover: {mean: 1.005125779944806, scv: 0.15825861162245874}
  - name: q3
    discipline: 2-limited
    arrival: {mean: 24.895870276543548, scv: 1}
    service: {mean: 1.515984782744588, scv: 0.1490098683107587}
    switchover: {mean: 1.4521904240368957, scv: 0.3893552027750017}
  - name: q4
    discipline: 5-limited
    arrival: {mean: 15.843399353205038, scv: 1}
    service: {mean: 0.6464027575322356, scv: 1.0991651996136131}
    switchover: {mean: 0.935606459331058, scv: 0.311402836342605}
  - name: q5
    discipline: 7-limited
    arrival: {mean: 6.10385024741213, scv: 1}
    service: {mean: 1.2672724696407682, scv: 0.1541731264179241}
    switchover: {mean: 1.4805377724089621, scv: 0.3584543745110127}
  - name: q6
    discipline: 8-limited
    arrival: {mean: 11.782656176112177, scv: 1}
    service: {mean: 0.5275530897676922, scv: 0.15855077807851334}
    switchover: {mean: 0.9587771264502277, scv: 0.7685941792874477}
  - name: q7
    discipline: 9-limited
    arrival: {mean: 16.652690439688023, scv: 1}
    service: {mean: 1.3970636425862188, scv: 0.8514462183375948}
    switchover: {mean: 1.8268669976541754, scv: 0.47302749522070153}
  - name: q8
    discipline: 5-limited
    arrival: {mean: 17.78880566808319, scv: 1}
    service: {mean: 0.6299450253325096, scv: 1.4692949669898017}
    switchover: {mean: 2.8531569295318375, scv: 0.18868042487784065}
