queues:
  - name: q1
    discipline: 6-limited
    arrival: {mean: 2.918492415676324, scv: 2.1738704739938295}
    service: {mean: 1.1315894627309901, scv: 0.263829433861794}
    switchover: {mean: 1.493482814504671, scv: 0.48912167332509393}
  - name: q2
    discipline: 10-limited
    arrival: {mean: 2.295059301552248, scv: 0.22574719897443007}
    service: {mean: 0.8684105372690096, scv: 0.3149026463514364}
    switchover: {mean: 1.1723822729413398, scv: 0.10776572327812542}
