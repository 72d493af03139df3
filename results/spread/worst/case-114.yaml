queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.953802146847408, scv: 2.400305615236005}
    service: {mean: 1.123241475064795, scv: 0.12980099980767343}
    switchover: {mean: 0.3390902566340801, scv: 0.35183023015908343}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 8.660661776513574, scv: 0.21500357743017764}
    service: {mean: 0.48777237265369255, scv: 2.54083628207346}
    switchover: {mean: 0.3390370174886705, scv: 0.1429140243601774}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 4.7605575838234815, scv: 0.6115885099597217}
    service: {mean: 0.5012584415717466, scv: 1.0554425917439765}
    switchover: {mean: 0.29589586193515804, scv: 0.7076219927872232}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 9.012924508559143, scv: 0.21253481808086222}
    service: {mean: 0.9297492530190876, scv: 0.16291188551086888}
    switchover: {mean: 0.1915442293557962, scv: 0.1056538016635129}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 6.841421522937909, scv: 1.919334862995421}
    service: {mean: 1.9579784576906785, scv: 2.610132728425003}
    switchover: {mean: 0.35863019986287686, scv: 0.1393218588199839}
