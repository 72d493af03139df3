queues:
  - name: q1
    discipline: gated
    arrival: {mean: 4.139113949583126, scv: 3.802448092214423}
    service: {mean: 1.0431437057632182, scv: 0.11021358823433808}
    switchover: {mean: 0.5216257250434617, scv: 0.8254589357503941}
  - name: q2
    discipline: gated
    arrival: {mean: 6.575486456202684, scv: 1.3340485956797483}
    service: {mean: 1.211481405154414, scv: 1.0474348067160941}
    switchover: {mean: 0.46126725721534917, scv: 0.11051017028238948}
  - name: q3
    discipline: gated
    arrival: {mean: 3.1597756851621863, scv: 0.8809396476932273}
    service: {mean: 0.7453748890823676, scv: 2.7987009147238777}
    switchover: {mean: 0.3239146009699447, scv: 0.14858375015870082}
