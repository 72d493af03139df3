queues:
  - name: q1
    discipline: gated
    arrival: {mean: 6.692742399250313, scv: 3.4544361054859603}
    service: {mean: 0.772104175543639, scv: 0.15433197447831115}
    switchover: {mean: 1.8586554866433298, scv: 0.1205352268590588}
  - name: q2
    discipline: gated
    arrival: {mean: 19.513723858128973, scv: 0.4215860563641267}
    service: {mean: 1.2278958244563611, scv: 2.342350030453546}
    switchover: {mean: 0.9682985373430748, scv: 0.38615920141749654}
