queues:
  - name: q1
    discipline: 10-limited
    arrival: {mean: 8.954011281183973, scv: 0.4233729620322171}
    service: {mean: 1.4084283198790912, scv: 0.19227293028920425}
    switchover: {mean: 0.31880565713765097, scv: 0.553442635355811}
  - name: q2
    discipline: 2-limited
    arrival: {mean: 3.784542612581101, scv: 0.2068635135034983}
    service: {mean: 0.42627883926259463, scv: 0.21024267883835857}
    switchover: {mean: 0.3259380806730068, scv: 0.2411802780049165}
  - name: q3
    discipline: 2-limited
    arrival: {mean: 18.089302342950596, scv: 0.7101218669044943}
    service: {mean: 1.2538923415507282, scv: 0.21831134834939714}
    switchover: {mean: 0.5705196040255806, scv: 1.9878025389764993}
  - name: q4
    discipline: 5-limited
    arrival: {mean: 11.399784173288756, scv: 2.5902343200444116}
    service: {mean: 1.1187038732092598, scv: 0.7423150881376266}
    switchover: {mean: 0.4410034599846173, scv: 0.15749413762348552}
  - name: q5
    discipline: 4-limited
    arrival: {mean: 4.864475611502373, scv: 3.4167937003954765}
    service: {mean: 0.7926966260983264, scv: 1.1304383145683838}
    switchover: {mean: 0.1805193018187896, scv: 0.7096147323407213}
