queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 55.265210216915065, scv: 0.7683017627143148}
    service: {mean: 0.8403172335311002, scv: 0.12912700889307738}
    switchover: {mean: 2.206338763992502, scv: 0.341725110042764}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 27.070241485206957, scv: 2.656287105671048}
    service: {mean: 1.6056485554038835, scv: 0.8356224534944521}
    switchover: {mean: 0.8791323280319175, scv: 0.1771687022921858}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 68.22096183773938, scv: 0.781883320661214}
    service: {mean: 0.9891994391957782, scv: 0.34436640932871787}
    switchover: {mean: 0.8153113840647817, scv: 0.6804340875925867}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 42.40006095645957, scv: 0.24521193175799932}
    service: {mean: 0.5648347718692384, scv: 0.2067197816467441}
    switchover: {mean: 1.1870197168556758, scv: 0.7679841103614047}
