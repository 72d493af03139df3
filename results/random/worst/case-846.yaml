queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.447772715240052, scv: 3.2441811927762823}
    service: {mean: 1.6546437241783258, scv: 0.1103377544408417}
    switchover: {mean: 0.25712264785910294, scv: 1.7265242220988921}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.523956251735398, scv: 0.519442826882578}
    service: {mean: 0.345356275821674, scv: 0.4915655075714118}
    switchover: {mean: 0.2673192585502961, scv: 0.8994994883284009}
