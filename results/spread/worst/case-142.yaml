queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 7.783899435815504, scv: 0.5142406020086971}
    service: {mean: 1.685174356310547, scv: 0.2306289786473244}
    switchover: {mean: 0.3820492942412334, scv: 1.4028414274686556}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 9.218610049929021, scv: 0.4594376217164343}
    service: {mean: 0.5122204023423502, scv: 0.12817906119602698}
    switchover: {mean: 0.478047538346972, scv: 0.7542742903180086}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 14.77934364292038, scv: 0.5148971079273624}
    service: {mean: 0.39113279979370114, scv: 0.9374446937738816}
    switchover: {mean: 0.31377873088008146, scv: 0.2684071053269407}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 36.92525620029716, scv: 0.2428087583606697}
    service: {mean: 1.7683404981543605, scv: 0.20186211370741686}
    switchover: {mean: 0.7402158372265152, scv: 0.16000781824426702}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 10.011354641955071, scv: 0.42797471189763137}
    service: {mean: 0.8950111828145642, scv: 0.6899062182146228}
    switchover: {mean: 0.7376566815435192, scv: 0.6948660562688249}
  - name: q6
    discipline: exhaustive
    arrival: {mean: 23.63969931791137, scv: 0.2009780494695885}
    service: {mean: 0.7481207605844764, scv: 0.21136813774837493}
    switchover: {mean: 0.45299773522480974, scv: 1.845180040032254}
