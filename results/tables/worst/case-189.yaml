queues:
  - name: q1
    discipline: gated
    arrival: {mean: 13.991261276152775, scv: 0.610435032377451}
    service: {mean: 1.5169034484182888, scv: 1.4787510152883445}
    switchover: {mean: 0.9439499667767134, scv: 0.1133817576198964}
  - name: q2
    discipline: gated
    arrival: {mean: 19.9438856714357, scv: 1.4146410487191425}
    service: {mean: 0.6515846336177626, scv: 0.5477619466671808}
    switchover: {mean: 0.5378958337391734, scv: 1.752110803062503}
  - name: q3
    discipline: gated
    arrival: {mean: 10.888597422074428, scv: 2.5590199920564203}
    service: {mean: 0.4503201432942944, scv: 2.0190550545648143}
    switchover: {mean: 1.3355100583846236, scv: 0.465051252924205}
  - name: q4
    discipline: gated
    arrival: {mean: 6.056771206335156, scv: 0.22279051234307168}
    service: {mean: 0.7116209216654462, scv: 1.7383432360295576}
    switchover: {mean: 0.7603620585479011, scv: 0.11706096872807453}
  - name: q5
    discipline: gated
    arrival: {mean: 18.376406863530292, scv: 1.4120136203599098}
    service: {mean: 0.8424024998119902, scv: 2.5588080090929313}
    switchover: {mean: 0.3826231006610244, scv: 0.20621492239659445}
  - name: q6
    discipline: gated
    arrival: {mean: 20.578131278367575, scv: 0.34176566464424774}
    service: {mean: 2.1106061970456333, scv: 0.19764190154312092}
    switchover: {mean: 0.46421672459785557, scv: 0.16100493710273656}
  - name: q7
    discipline: gated
    arrival: {mean: 7.425738150434272, scv: 3.46847163219198}
    service: {mean: 0.7165621561465838, scv: 0.7513530250541293}
    switchover: {mean: 0.7256416996943938, scv: 0.4029868661324848}
route: [q7, q7, q7, q6, q4, q2, q6, q6, q5, q4, q3, q1, q2, q5]
