queues:
  - name: q1
    discipline: gated
    arrival: {mean: 6.012771561265673, scv: 2.881057303966605}
    service: {mean: 2.0287255660687187, scv: 0.10114034413001138}
    switchover: {mean: 0.3775613644764404, scv: 0.9052094076437414}
  - name: q2
    discipline: gated
    arrival: {mean: 2.3285755798096006, scv: 3.092885525737974}
    service: {mean: 0.7701482710630038, scv: 0.42721292176921283}
    switchover: {mean: 0.12288877669616989, scv: 0.1613652729336797}
  - name: q3
    discipline: gated
    arrival: {mean: 4.8351729886305, scv: 0.7536803953666831}
    service: {mean: 0.55676086819393, scv: 1.2048464076534469}
    switchover: {mean: 0.13683552880034397, scv: 0.34363781017220485}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 4.452141010926262, scv: 0.5385001813757834}
    service: {mean: 0.6443652946743473, scv: 1.5025082399702137}
    switchover: {mean: 0.2239196105041029, scv: 1.2748559825250956}
route: [q4, q1, q1, q4, q1, q2, q3, q3, q2]
