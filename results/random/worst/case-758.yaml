queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.075834469421965, scv: 0.3472057638042052}
    service: {mean: 0.4093405183194014, scv: 0.3792251618363184}
    switchover: {mean: 0.8248293591385756, scv: 0.13397354265544445}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 15.261512299572361, scv: 1.2817104908092376}
    service: {mean: 0.42316868818843933, scv: 0.4039394924957154}
    switchover: {mean: 0.4550114546276244, scv: 0.12418164191657144}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 5.362812441232326, scv: 0.6519259193832839}
    service: {mean: 1.134045123052516, scv: 0.1940187731326701}
    switchover: {mean: 0.3103672662748658, scv: 1.0899775801696927}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 4.567435124267304, scv: 2.7624928594220335}
    service: {mean: 1.6542273077193914, scv: 0.17986564572174388}
    switchover: {mean: 0.3058218077755251, scv: 0.3148445918803721}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 24.344287548528367, scv: 2.759116828583881}
    service: {mean: 1.3792183627202517, scv: 0.925478236609715}
    switchover: {mean: 0.7785498831013389, scv: 0.17237904857159944}
