queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 5.0656110641119225, scv: 1.7999068970971024}
    service: {mean: 0.5937771112927013, scv: 0.11342954803882387}
    switchover: {mean: 0.5371680748084218, scv: 0.19030974322217595}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.474828166466587, scv: 3.752485305101919}
    service: {mean: 1.3137281565003178, scv: 0.20650898583826893}
    switchover: {mean: 0.25094119851315333, scv: 0.2139507794420874}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 7.012056176827951, scv: 0.3434331499856482}
    service: {mean: 1.0924947322069811, scv: 0.6113492677056858}
    switchover: {mean: 0.2331954835277475, scv: 0.360460821477014}
