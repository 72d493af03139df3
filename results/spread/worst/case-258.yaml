queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.970079489452147, scv: 3.3315792983442254}
    service: {mean: 2.0586519604991995, scv: 0.2906140239884972}
    switchover: {mean: 0.21175225159659547, scv: 0.6504243557398472}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 5.012460322762572, scv: 1.2521029493232305}
    service: {mean: 0.47675400775037097, scv: 0.17883926320690716}
    switchover: {mean: 0.5429764712820161, scv: 0.30026571553528586}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 1.4901268316820133, scv: 2.5817102415699953}
    service: {mean: 0.4645940317504294, scv: 0.2279274853941955}
    switchover: {mean: 0.2810909478122998, scv: 1.1428274466664947}
