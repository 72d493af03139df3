queues:
  - name: q1
    discipline: gated
    arrival: {mean: 3.4926548909682906, scv: 3.9122137532495938}
    service: {mean: 0.5824233364456547, scv: 0.2645385428829851}
    switchover: {mean: 2.1194957482363934, scv: 0.2437422679966991}
  - name: q2
    discipline: gated
    arrival: {mean: 9.036361008899561, scv: 0.24806787197722172}
    service: {mean: 1.4175766635543454, scv: 0.1017219240675438}
    switchover: {mean: 1.6091400244485172, scv: 0.12767072956191947}
