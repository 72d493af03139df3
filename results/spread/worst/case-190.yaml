queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.6063528069227315, scv: 2.4650062469718854}
    service: {mean: 1.7127953827282305, scv: 0.23834982540481892}
    switchover: {mean: 2.5449275928105446, scv: 0.2367978921540318}
  - name: q2
    discipline: gated
    arrival: {mean: 12.637042006616541, scv: 0.9220498213761781}
    service: {mean: 0.6297632835148661, scv: 0.1272718802004498}
    switchover: {mean: 1.7645589180548558, scv: 0.1244211489565541}
  - name: q3
    discipline: gated
    arrival: {mean: 11.052212500498005, scv: 1.723582726650507}
    service: {mean: 1.145413836261745, scv: 0.5996044054926754}
    switchover: {mean: 0.8560530831361022, scv: 0.1845141168380946}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 15.42124515117352, scv: 0.803888763087617}
    service: {mean: 0.5120274974951584, scv: 0.3342227507602489}
    switchover: {mean: 1.0004808773880247, scv: 0.23806032340010394}
