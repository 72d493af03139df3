queues:
  - name: q1
    discipline: 10-limited
    arrival: {mean: 5.791077936999078, scv: 3.683009894124586}
    service: {mean: 0.4799623009373211, scv: 2.3113408159637276}
    switchover: {mean: 0.17928615413472268, scv: 0.21067692193551865}
  - name: q2
    discipline: 1-limited
    arrival: {mean: 20.623717885503925, scv: 0.3033953824184792}
    service: {mean: 1.40501606305452, scv: 1.0122403870872438}
    switchover: {mean: 0.3223979977016285, scv: 0.36651245294992657}
  - name: q3
    discipline: 6-limited
    arrival: {mean: 4.6376179941200775, scv: 2.1975819150790143}
    service: {mean: 0.6754462733207076, scv: 1.0006352435013206}
    switchover: {mean: 0.12126970145373002, scv: 0.12701008302247904}
  - name: q4
    discipline: 10-limited
    arrival: {mean: 10.078661563024955, scv: 0.23170374921023532}
    service: {mean: 0.6922717097603975, scv: 0.2618594921079341}
    switchover: {mean: 0.39629125624612377, scv: 0.14245304031865913}
  - name: q5
    discipline: 9-limited
    arrival: {mean: 15.363869957078535, scv: 0.7823734976320562}
    service: {mean: 1.1927716196978067, scv: 0.19207628741405225}
    switchover: {mean: 0.15568756716599547, scv: 1.249269874603805}
  - name: q6
    discipline: 7-limited
    arrival: {mean: 4.560115059199516, scv: 3.327129904068493}
    service: {mean: 1.5545320332292472, scv: 0.22865059341621705}
    switchover: {mean: 0.23202357108004643, scv: 1.0365830274785826}
