queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 22.281788941223112, scv: 0.20199179457684982}
    service: {mean: 0.5230249227643822, scv: 0.5238063388061729}
    switchover: {mean: 0.5072043502948428, scv: 0.3155332097644188}
  - name: q2
    discipline: gated
    arrival: {mean: 4.174286831156116, scv: 2.385705309529412}
    service: {mean: 1.1099782359032464, scv: 0.626829675934445}
    switchover: {mean: 0.38117951565601016, scv: 1.444122851504152}
  - name: q3
    discipline: gated
    arrival: {mean: 3.8043554516581395, scv: 3.6640301551215426}
    service: {mean: 1.3669968413323712, scv: 0.30770948268911374}
    switchover: {mean: 0.39045098175687265, scv: 1.2542927310320686}
