queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.604935792391424, scv: 0.4338280873639646}
    service: {mean: 0.9099649369049638, scv: 1.1979813804900237}
    switchover: {mean: 0.20898549978104863, scv: 0.9915712420390339}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 13.400295141020965, scv: 2.6948366597732427}
    service: {mean: 2.1310309423458778, scv: 1.319784862366216}
    switchover: {mean: 0.23518587366000643, scv: 0.14475279004457095}
  - name: q3
    discipline: gated
    arrival: {mean: 4.916309442725336, scv: 2.1765514469029954}
    service: {mean: 0.5026474705667056, scv: 0.3379007313997895}
    switchover: {mean: 0.13980126671362292, scv: 1.1018315188401782}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 17.331774722272954, scv: 0.784662916250614}
    service: {mean: 0.45635665018245314, scv: 0.3152522274196919}
    switchover: {mean: 0.18155612946296287, scv: 1.6198971830875468}
