unit: seconds
queues:
  - name: north
    discipline: exhaustive
    arrival: {mean: 5.142857142857142, scv: 1}
    service: {mean: 2, scv: 0}
    switchover: {mean: 4, scv: 0}
    min_visit: 41
    max_visit: 41
  - name: south
    discipline: exhaustive
    arrival: {mean: 6.428571428571429, scv: 1}
    service: {mean: 2, scv: 0}
    switchover: {mean: 4, scv: 0}
    min_visit: 41
    max_visit: 41
  - name: east
    discipline: exhaustive
    arrival: {mean: 9.473684210526315, scv: 1}
    service: {mean: 2.1176470588235294, scv: 0}
    switchover: {mean: 4, scv: 0}
    min_visit: 41
    max_visit: 41
  - name: west
    discipline: exhaustive
    arrival: {mean: 12.413793103448276, scv: 1}
    service: {mean: 2.1176470588235294, scv: 0}
    switchover: {mean: 4, scv: 0}
    min_visit: 41
    max_visit: 41
route:
  - parallel: [north, south]
  - parallel: [east, west]
cycle: 90
overrun: resume
