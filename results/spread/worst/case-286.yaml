queues:
  - name: q1
    discipline: gated
    arrival: {mean: 3.9806296602799938, scv: 0.27959935432273525}
    service: {mean: 0.7389801545417304, scv: 1.2244541060421081}
    switchover: {mean: 0.14725034701323056, scv: 0.5829687716064379}
  - name: q2
    discipline: gated
    arrival: {mean: 4.437894107278367, scv: 3.6812172658217195}
    service: {mean: 1.2610198454582695, scv: 0.640800509104836}
    switchover: {mean: 0.26298523209881025, scv: 0.806125741196297}
