queues:
  - name: q1
    discipline: 7-limited
    arrival: {mean: 7.258969380970414, scv: 1.1708516184560434}
    service: {mean: 0.42689614557713285, scv: 1.9151987826983494}
    switchover: {mean: 0.10169914529783537, scv: 1.066067479380546}
  - name: q2
    discipline: 6-limited
    arrival: {mean: 5.309083334910436, scv: 1.7234267384543955}
    service: {mean: 1.3064465348484287, scv: 0.49346342808421223}
    switchover: {mean: 0.30440794447506064, scv: 0.2417537209507879}
  - name: q3
    discipline: 8-limited
    arrival: {mean: 6.491118155069609, scv: 0.2820438363279273}
    service: {mean: 2.146250640776221, scv: 0.7156214236609246}
    switchover: {mean: 0.3106476958892539, scv: 0.5391527031623107}
  - name: q4
    discipline: 5-limited
    arrival: {mean: 15.861907199549062, scv: 0.5920402838167113}
    service: {mean: 0.8873497379631236, scv: 0.13870434239808357}
    switchover: {mean: 0.11923398154570297, scv: 1.9253732041868283}
  - name: q5
    discipline: 6-limited
    arrival: {mean: 11.639814924088462, scv: 2.4926642346422323}
    service: {mean: 0.5859568632637159, scv: 0.4166135316941709}
    switchover: {mean: 0.23315468637097475, scv: 0.2499921884437474}
  - name: q6
    discipline: 3-limited
    arrival: {mean: 5.51263564996091, scv: 0.9195190744585136}
    service: {mean: 0.6471000775713782, scv: 1.6294528913850024}
    switchover: {mean: 0.10750389140472694, scv: 0.23558479091720297}
