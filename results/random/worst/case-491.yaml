queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 8.625041578074699, scv: 0.37620501586109517}
    service: {mean: 2.0715824517893777, scv: 0.14863487763372094}
    switchover: {mean: 0.1644166911983267, scv: 0.21602240947975151}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 8.55941168969418, scv: 2.7135874923527656}
    service: {mean: 0.6276700502300802, scv: 2.1262185309974115}
    switchover: {mean: 0.15150982423081405, scv: 0.2390897284491268}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 10.873575188646447, scv: 3.062692066074906}
    service: {mean: 1.193872981560509, scv: 0.22668062880555176}
    switchover: {mean: 0.2828899354444615, scv: 0.19822538636713063}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 7.9069878395864945, scv: 1.1209104543724144}
    service: {mean: 0.5302892521168812, scv: 1.6358137986590728}
    switchover: {mean: 0.23070353420467188, scv: 0.21291350288412136}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 4.103477577602942, scv: 3.6746455845665205}
    service: {mean: 0.4852898024155246, scv: 0.17975730483409136}
    switchover: {mean: 0.1346907077809634, scv: 0.11765386464899577}
  - name: q6
    discipline: exhaustive
    arrival: {mean: 5.402569775131424, scv: 0.3301911059072629}
    service: {mean: 1.0912954618876278, scv: 1.1553495340860944}
    switchover: {mean: 0.27855778674793313, scv: 0.10670605143734944}
