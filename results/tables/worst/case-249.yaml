queues:
  - name: q1
    discipline: gated
    arrival: {mean: 35.07836861651059, scv: 0.9554160333144535}
    service: {mean: 0.6593322448237657, scv: 0.5567134287456766}
    switchover: {mean: 0.30925996008971884, scv: 1.6636419223580643}
  - name: q2
    discipline: gated
    arrival: {mean: 48.90521795723802, scv: 2.1430764343782953}
    service: {mean: 0.9753353143590723, scv: 0.5720785200084605}
    switchover: {mean: 0.44392336199039173, scv: 0.4474583802263853}
  - name: q3
    discipline: gated
    arrival: {mean: 9.221949717669213, scv: 0.20941895352298948}
    service: {mean: 1.677057638525685, scv: 1.8179058277810947}
    switchover: {mean: 0.16530544015485554, scv: 0.2809642922809508}
  - name: q4
    discipline: gated
    arrival: {mean: 27.93448157110608, scv: 1.35072885629949}
    service: {mean: 0.6882748022914771, scv: 1.4726364217564574}
    switchover: {mean: 0.31792658427192105, scv: 0.12000173723388884}
route: [q3, q1, q1, q3, q4, q1, q4, q4, q3, q2]
