queues:
  - name: q1
    discipline: binomial-exhaustive(0.84)
    arrival: {mean: 18.29517618779188, scv: 0.7837500126496043}
    service: {mean: 1.0391115775534925, scv: 0.32777701835101886}
    switchover: {mean: 1.0701917639961895, scv: 0.2148376621151761}
  - name: q2
    discipline: multi-gated(2)
    arrival: {mean: 12.115923767714712, scv: 3.568986337181677}
    service: {mean: 0.45743711714298413, scv: 1.5438028222570936}
    switchover: {mean: 1.5780916624420342, scv: 0.15408180394640608}
  - name: q3
    discipline: multi-gated(2)
    arrival: {mean: 4.561871981230999, scv: 2.6192385027275873}
    service: {mean: 1.61553433448976, scv: 0.6621268197202425}
    switchover: {mean: 1.0396559696868601, scv: 1.2048881926634651}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 15.277532514017041, scv: 1.4021949336346848}
    service: {mean: 1.8865612752783751, scv: 0.216873026940808}
    switchover: {mean: 1.2473755597930214, scv: 0.22601372466607367}
  - name: q5
    discipline: multi-gated(2)
    arrival: {mean: 21.533958883159382, scv: 0.5178540463088882}
    service: {mean: 0.44915307456599246, scv: 0.18430420558238925}
    switchover: {mean: 0.8875255705579934, scv: 0.12168118436476326}
  - name: q6
    discipline: gated
    arrival: {mean: 12.993923653992002, scv: 0.4282339702177427}
    service: {mean: 0.5522026209693958, scv: 0.10190673381711818}
    switchover: {mean: 1.0708053963259352, scv: 0.4230422690452551}
