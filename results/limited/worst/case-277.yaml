queues:
  - name: q1
    discipline: 6-limited
    arrival: {mean: 4.706668886204745, scv: 0.5905308278543369}
    service: {mean: 1.354591952237051, scv: 0.11236517085302011}
    switchover: {mean: 0.1481460410615089, scv: 0.8954258992670945}
  - name: q2
    discipline: 3-limited
    arrival: {mean: 7.079068032230912, scv: 0.23752084906777304}
    service: {mean: 1.4589243982421267, scv: 2.4230292235266697}
    switchover: {mean: 0.17632959846631638, scv: 0.2075499364589789}
  - name: q3
    discipline: 10-limited
    arrival: {mean: 7.528446335497556, scv: 3.751829109525941}
    service: {mean: 0.3606532679717602, scv: 0.1410285520460865}
    switchover: {mean: 0.2074939963681468, scv: 0.1761588919263885}
  - name: q4
    discipline: 4-limited
    arrival: {mean: 13.786208916290162, scv: 2.7796852345751453}
    service: {mean: 0.7729751236142839, scv: 0.8261449141940876}
    switchover: {mean: 0.11298411870565875, scv: 0.3354885740837588}
  - name: q5
    discipline: 6-limited
    arrival: {mean: 12.503060999525081, scv: 1.0004027985270896}
    service: {mean: 1.58301149149492, scv: 1.1117570904562555}
    switchover: {mean: 0.4216492530274561, scv: 0.4582426998439746}
  - name: q6
    discipline: 5-limited
    arrival: {mean: 11.2212033869098, scv: 0.25793193236850187}
    service: {mean: 0.4698437664398577, scv: 0.5220339402952611}
    switchover: {mean: 0.3647895341313312, scv: 0.2944678450047834}
