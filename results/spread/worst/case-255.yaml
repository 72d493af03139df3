queues:
  - name: q1
    discipline: gated
    arrival: {mean: 12.805724466810055, scv: 0.923392893812523}
    service: {mean: 0.53187481714099, scv: 0.2794948892511126}
    switchover: {mean: 0.19520537297946208, scv: 0.10109425922540966}
  - name: q2
    discipline: gated
    arrival: {mean: 28.989300833332607, scv: 2.813012245871923}
    service: {mean: 0.8265696670499599, scv: 0.17395132045718356}
    switchover: {mean: 0.40730431008144236, scv: 0.6925545047592767}
  - name: q3
    discipline: gated
    arrival: {mean: 22.196645451046056, scv: 0.3273453950530122}
    service: {mean: 1.0224492718655798, scv: 0.14332372957509462}
    switchover: {mean: 0.1613687257874341, scv: 0.7155663547211488}
  - name: q4
    discipline: gated
    arrival: {mean: 28.55595747007653, scv: 0.22153858957709804}
    service: {mean: 2.0279631666864573, scv: 0.4778727527306821}
    switchover: {mean: 0.2950034263818583, scv: 0.4136753208014273}
  - name: q5
    discipline: gated
    arrival: {mean: 10.598684430024269, scv: 0.21329330138431968}
    service: {mean: 0.5911430772570129, scv: 1.1889651351485349}
    switchover: {mean: 0.21595362181466365, scv: 0.6975073582960298}
