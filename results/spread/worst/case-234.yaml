queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 14.093053241174989, scv: 0.7375155541307552}
    service: {mean: 0.43490619562534494, scv: 0.9252923496544967}
    switchover: {mean: 0.28631692472965314, scv: 1.0718494545930486}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 23.394377792368935, scv: 0.23786466097236447}
    service: {mean: 1.6112707016179901, scv: 0.2260170613997755}
    switchover: {mean: 0.26558456065707814, scv: 1.2582493643103752}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 20.97579165600808, scv: 1.3683308765983673}
    service: {mean: 0.8532776133424218, scv: 0.8469476938927869}
    switchover: {mean: 0.2038419601733036, scv: 1.7288358320760269}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 12.068836676913476, scv: 3.266221532687684}
    service: {mean: 0.8779992476424735, scv: 2.3428929902496622}
    switchover: {mean: 0.24703067099556114, scv: 1.82347484966387}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 10.267906249451269, scv: 0.741972543178409}
    service: {mean: 0.9892695119940345, scv: 0.1907853862467565}
    switchover: {mean: 0.2768124945063763, scv: 1.4464584493562436}
  - name: q6
    discipline: exhaustive
    arrival: {mean: 10.34543908923075, scv: 1.3083446286240603}
    service: {mean: 1.0839699486887124, scv: 1.2515490393832067}
    switchover: {mean: 0.2004635474264603, scv: 0.9810842045534589}
  - name: q7
    discipline: exhaustive
    arrival: {mean: 6.525918966079654, scv: 0.3027325540198569}
    service: {mean: 1.466823676616218, scv: 0.1825656680539547}
    switchover: {mean: 0.24165751896466434, scv: 0.5328040295719619}
  - name: q8
    discipline: exhaustive
    arrival: {mean: 7.411370923401686, scv: 0.2626045104059954}
    service: {mean: 0.6824831044728049, scv: 0.34684522765170933}
    switchover: {mean: 0.22751156919714774, scv: 0.683365971587035}
