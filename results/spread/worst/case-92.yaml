queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 5.036480253718549, scv: 3.684657446688253}
    service: {mean: 1.4220151908647183, scv: 0.5102463918241996}
    switchover: {mean: 1.0051015731148607, scv: 0.31295200605920787}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 9.710583026821375, scv: 0.4663922813349573}
    service: {mean: 0.5779848091352817, scv: 0.9107195558939094}
    switchover: {mean: 1.6815126146634363, scv: 0.5757146979334945}
