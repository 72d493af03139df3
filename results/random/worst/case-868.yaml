queues:
  - name: q1
    discipline: gated
    arrival: {mean: 6.8164369009476005, scv: 0.39438049994949936}
    service: {mean: 1.6246824130296247, scv: 0.9225593563195998}
    switchover: {mean: 0.21053503639122007, scv: 0.7409672297696313}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 11.470852362559079, scv: 0.27573027723439086}
    service: {mean: 1.6440450426300288, scv: 0.16931693875748305}
    switchover: {mean: 0.2642551885045265, scv: 1.5327557457692358}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 32.078167598889614, scv: 3.5084110814224108}
    service: {mean: 0.7972494107606037, scv: 1.5653768273854802}
    switchover: {mean: 0.3314565140250982, scv: 1.5590267868159118}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 7.71861148231801, scv: 2.927458944796189}
    service: {mean: 0.6286037204392336, scv: 2.0280463083025007}
    switchover: {mean: 0.19784717510786626, scv: 0.11126626382641379}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 12.646568052688059, scv: 3.9418258355576485}
    service: {mean: 1.017987698823143, scv: 0.20143447575596}
    switchover: {mean: 0.26361052944514246, scv: 0.2079727522713174}
  - name: q6
    discipline: gated
    arrival: {mean: 8.644620104238763, scv: 2.5061492462532122}
    service: {mean: 0.7987696042656148, scv: 0.7275877266957969}
    switchover: {mean: 0.34569132383618145, scv: 0.12139111083518872}
  - name: q7
    discipline: gated
    arrival: {mean: 22.61178027489582, scv: 1.6112405841053645}
    service: {mean: 0.6220917655874431, scv: 0.3483005555364431}
    switchover: {mean: 0.2075143680375178, scv: 0.47665074010121194}
  - name: q8
    discipline: exhaustive
    arrival: {mean: 22.741951218400338, scv: 0.32948411291484214}
    service: {mean: 0.8665703444643078, scv: 0.2967719911471319}
    switchover: {mean: 0.24910225028734942, scv: 0.4724404470697147}
