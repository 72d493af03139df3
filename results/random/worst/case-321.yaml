queues:
  - name: q1
    discipline: gated
    arrival: {mean: 9.935898513033893, scv: 0.23276705385742047}
    service: {mean: 1.7779067672742115, scv: 0.7178513471627459}
    switchover: {mean: 0.37184717500870584, scv: 0.12443846067511573}
  - name: q2
    discipline: gated
    arrival: {mean: 13.294628277230652, scv: 0.7194519391760552}
    service: {mean: 0.3759997519576524, scv: 1.251827105392896}
    switchover: {mean: 0.10737058536616446, scv: 1.3401418736154054}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 10.632890755693793, scv: 3.2157226292505103}
    service: {mean: 1.8405333951654534, scv: 0.4201289518865153}
    switchover: {mean: 0.16460494967960307, scv: 0.22916947291178774}
  - name: q4
    discipline: gated
    arrival: {mean: 11.0319410122344, scv: 0.20155164775936654}
    service: {mean: 0.5695041498884742, scv: 0.12719726285397745}
    switchover: {mean: 0.3564961549764671, scv: 1.7424919013035625}
  - name: q5
    discipline: gated
    arrival: {mean: 12.821305691430124, scv: 0.48027964320046546}
    service: {mean: 0.43605593571420886, scv: 2.5257846541289277}
    switchover: {mean: 0.2979712736218112, scv: 1.847610061605472}
