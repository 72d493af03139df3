queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 5.272212243485815, scv: 0.601373133828166}
    service: {mean: 0.7287843406807303, scv: 0.5171404233821164}
    switchover: {mean: 0.19476633066492668, scv: 0.13089992884293122}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 7.670516309633381, scv: 0.6069383780794784}
    service: {mean: 0.883255486094012, scv: 2.2573095332630806}
    switchover: {mean: 0.33787314688838155, scv: 1.065964147503589}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 3.688281589563455, scv: 3.826084705961403}
    service: {mean: 0.7587962841471728, scv: 0.6443858798600174}
    switchover: {mean: 0.23737974858627364, scv: 0.4526576654012955}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 6.590445733289023, scv: 2.915958628933987}
    service: {mean: 1.3617599600125252, scv: 1.3839069246230613}
    switchover: {mean: 0.14788089031112872, scv: 1.0752718949725584}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 7.883552362170377, scv: 0.49520537446965424}
    service: {mean: 1.267403929065559, scv: 0.20153613009016325}
    switchover: {mean: 0.16077919211478842, scv: 0.3111407128791566}
