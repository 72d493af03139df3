queues:
  - name: q1
    discipline: gated
    arrival: {mean: 14.0838626587036, scv: 3.0925965380876375}
    service: {mean: 1.9342674845276948, scv: 2.331253341402023}
    switchover: {mean: 0.38770646327066627, scv: 1.149912614824376}
  - name: q2
    discipline: gated
    arrival: {mean: 5.53551552946606, scv: 0.20947135365730174}
    service: {mean: 0.9776599383572, scv: 1.8718842771447983}
    switchover: {mean: 0.14090020973033276, scv: 0.49792912211064105}
  - name: q3
    discipline: gated
    arrival: {mean: 22.870289766771517, scv: 0.7827472253309016}
    service: {mean: 0.40453341097480444, scv: 1.1644317200452536}
    switchover: {mean: 0.4577645963915723, scv: 0.210808212866541}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 10.093318516549187, scv: 0.41415203814054574}
    service: {mean: 0.683539166140301, scv: 0.24078497574272856}
    switchover: {mean: 0.4481109188564005, scv: 0.6629112138162024}
