queues:
  - name: q1
    discipline: gated
    arrival: {mean: 14.088290676452804, scv: 1.6815542663409766}
    service: {mean: 0.6803762811265295, scv: 0.12016597273517422}
    switchover: {mean: 1.4746922965372289, scv: 1.5225241943652659}
  - name: q2
    discipline: gated
    arrival: {mean: 4.01865639854281, scv: 0.24886965989700127}
    service: {mean: 1.503527355079659, scv: 0.13589354626542824}
    switchover: {mean: 1.397824962643722, scv: 0.5054522457793716}
  - name: q3
    discipline: gated
    arrival: {mean: 17.052802217712905, scv: 0.30021353729240446}
    service: {mean: 0.8160963637938112, scv: 1.8285205752442235}
    switchover: {mean: 2.034425067538273, scv: 0.11754524301171716}
