queues:
  - name: q1
    discipline: gated
    arrival: {mean: 19.453100729642447, scv: 0.3662799039230174}
    service: {mean: 0.6254776558113386, scv: 0.39794487055297834}
    switchover: {mean: 3.784113118751946, scv: 0.38312166866085634}
  - name: q2
    discipline: gated
    arrival: {mean: 38.892918741743536, scv: 1.3302493312489134}
    service: {mean: 0.5805776418530251, scv: 0.5651330514018759}
    switchover: {mean: 7.66650180809863, scv: 0.6285386029586849}
  - name: q3
    discipline: gated
    arrival: {mean: 42.01222051739214, scv: 3.1169415716520428}
    service: {mean: 0.7376675070704782, scv: 0.48865697121090873}
    switchover: {mean: 2.5567115891576155, scv: 0.23058174142222307}
  - name: q4
    discipline: gated
    arrival: {mean: 39.169463559433, scv: 0.48132268495855124}
    service: {mean: 1.903046477101053, scv: 0.29628642369334157}
    switchover: {mean: 2.20396610059773, scv: 0.1625833975615542}
  - name: q5
    discipline: gated
    arrival: {mean: 52.680845536550486, scv: 0.41428955693940905}
    service: {mean: 1.1532307181641053, scv: 0.11996354449431346}
    switchover: {mean: 4.218148593821583, scv: 0.23814446155678104}
