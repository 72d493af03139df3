queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.042908445041532, scv: 3.5012456482186174}
    service: {mean: 1.9890688070232383, scv: 0.8788288054307144}
    switchover: {mean: 0.43282937026543855, scv: 0.8655177605439033}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.48428952802244, scv: 2.4338070576639383}
    service: {mean: 0.4876960818909413, scv: 1.1826771868421837}
    switchover: {mean: 0.19951324115661528, scv: 0.3471862654166924}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 8.163183728964311, scv: 0.2454681319116551}
    service: {mean: 0.5232351110858205, scv: 1.8521474016787078}
    switchover: {mean: 0.587992800449877, scv: 0.7856979999653926}
