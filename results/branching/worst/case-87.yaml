queues:
  - name: q1
    discipline: gated
    arrival: {mean: 24.92379481218925, scv: 2.953797129617975}
    service: {mean: 0.5923407176668638, scv: 0.14694320079782122}
    switchover: {mean: 0.2047248763556243, scv: 1.193435858953589}
  - name: q2
    discipline: multi-gated(2)
    arrival: {mean: 66.56909321097346, scv: 0.3187531208072913}
    service: {mean: 0.9790761220753168, scv: 0.19963377695238171}
    switchover: {mean: 0.32244955721522517, scv: 0.16519661191112878}
  - name: q3
    discipline: binomial-gated(0.4)
    arrival: {mean: 15.249207415560008, scv: 2.937728164035013}
    service: {mean: 0.9675671204389826, scv: 0.23825577178192972}
    switchover: {mean: 0.1443925984513596, scv: 0.130734217967741}
  - name: q4
    discipline: binomial-gated(0.62)
    arrival: {mean: 21.905621638065647, scv: 1.461472240533401}
    service: {mean: 1.4842365724214193, scv: 0.38257840887527234}
    switchover: {mean: 0.27540709267218616, scv: 0.818679575177597}
  - name: q5
    discipline: binomial-exhaustive(0.61)
    arrival: {mean: 41.75155829206232, scv: 2.354695238600404}
    service: {mean: 0.5639411608275804, scv: 1.2186591993264373}
    switchover: {mean: 0.2020591898060083, scv: 1.3107549777047727}
  - name: q6
    discipline: exhaustive
    arrival: {mean: 27.30806013033373, scv: 2.221860544912173}
    service: {mean: 0.8644950732156959, scv: 0.609399441784284}
    switchover: {mean: 0.15366964147137394, scv: 0.5887513218822046}
  - name: q7
    discipline: gated
    arrival: {mean: 17.163089068105304, scv: 0.36487463673971343}
    service: {mean: 2.1012205609944012, scv: 0.2996324937911146}
    switchover: {mean: 0.38074842923727026, scv: 0.15925715899151754}
  - name: q8
    discipline: binomial-gated(0.89)
    arrival: {mean: 40.489626651047466, scv: 1.592105027857032}
    service: {mean: 0.4471226723597394, scv: 1.039203676952417}
    switchover: {mean: 0.24767853446639432, scv: 1.7023871605693526}
