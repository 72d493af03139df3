queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 15.072342756919777, scv: 0.43483955148257664}
    service: {mean: 1.1156966853266705, scv: 0.10293188447232726}
    switchover: {mean: 0.2439168774703473, scv: 0.2763369389677925}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 11.138721272849606, scv: 0.2774264316693686}
    service: {mean: 1.602734861245096, scv: 0.19742160658180108}
    switchover: {mean: 0.1851855979030916, scv: 0.15122639168222873}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 18.51278913549882, scv: 0.8120087155229385}
    service: {mean: 1.0811622621959573, scv: 0.37603718648892515}
    switchover: {mean: 0.19375302375484707, scv: 0.257634460160374}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 10.77928405106918, scv: 0.37461413565743756}
    service: {mean: 0.40301320310218114, scv: 1.7011634485891467}
    switchover: {mean: 0.1299585872476978, scv: 1.5350323768084702}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 10.947496615502308, scv: 0.9165384863558936}
    service: {mean: 0.7973929881300951, scv: 0.5401110081481504}
    switchover: {mean: 0.13484261638076278, scv: 0.5952907410387651}
