queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 7.459138782641454, scv: 2.339286438084842}
    service: {mean: 0.4063204205602625, scv: 0.42169658551769}
    switchover: {mean: 0.4512929986861662, scv: 0.3941018072432365}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.079886164990752, scv: 3.243508906611306}
    service: {mean: 1.5936795794397374, scv: 0.6381448677569393}
    switchover: {mean: 0.3544831666704542, scv: 0.11642777065653848}
