queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 7.8965601375358485, scv: 1.374704490281838}
    service: {mean: 1.4222746846244474, scv: 0.4682905564638029}
    switchover: {mean: 0.40196002231148376, scv: 0.6832460815297685}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 6.7725733095426754, scv: 3.27018784347875}
    service: {mean: 0.5751341532019747, scv: 0.3963228489083286}
    switchover: {mean: 0.409999524955323, scv: 0.3029645453493195}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 28.87728123856678, scv: 0.2994017957820474}
    service: {mean: 1.3062324298493004, scv: 2.5617628565811876}
    switchover: {mean: 0.12806818970114028, scv: 1.686394295069744}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 13.558961272477449, scv: 1.231034396678555}
    service: {mean: 0.6963587323242776, scv: 0.5583606981337638}
    switchover: {mean: 0.20038561448413225, scv: 1.6089356574697307}
