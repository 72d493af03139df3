queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 13.44942169170926, scv: 3.8594659308481436}
    service: {mean: 0.3394445115557064, scv: 0.10823043682900134}
    switchover: {mean: 0.2190442874793127, scv: 0.20661559690864598}
  - name: q2
    discipline: gated
    arrival: {mean: 10.783884955626418, scv: 0.7561940881242853}
    service: {mean: 1.1547872967638062, scv: 0.29054328339605257}
    switchover: {mean: 0.3209370006819462, scv: 0.24416845062593168}
  - name: q3
    discipline: gated
    arrival: {mean: 4.597697170471631, scv: 2.5568432842789823}
    service: {mean: 1.7737860447008766, scv: 0.18634573949917987}
    switchover: {mean: 0.35412533804927854, scv: 0.27282382995560434}
  - name: q4
    discipline: gated
    arrival: {mean: 11.320702674154884, scv: 2.1502677977319333}
    service: {mean: 0.7367604572117407, scv: 2.00265754795958}
    switchover: {mean: 0.352113108521697, scv: 0.4043025718410882}
  - name: q5
    discipline: gated
    arrival: {mean: 5.302912704407131, scv: 3.5558403850241245}
    service: {mean: 0.9952216897678705, scv: 0.530820301725909}
    switchover: {mean: 0.3922519097782238, scv: 1.8109456872089447}
