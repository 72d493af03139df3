queues:
  - name: q1
    discipline: gated
    arrival: {mean: 21.73621928177061, scv: 2.810187448238011}
    service: {mean: 2.1126896284575682, scv: 2.7103800562214646}
    switchover: {mean: 0.2165725743262028, scv: 0.9300693072394168}
  - name: q2
    discipline: gated
    arrival: {mean: 14.26496990763053, scv: 0.9521206482225815}
    service: {mean: 1.1133637405702412, scv: 0.8491288415301557}
    switchover: {mean: 0.4142734633080111, scv: 0.41979815011415833}
  - name: q3
    discipline: gated
    arrival: {mean: 53.61531517989021, scv: 2.0902433301950514}
    service: {mean: 0.45845937106877704, scv: 0.38658234728106694}
    switchover: {mean: 0.2172647230743308, scv: 0.6551841825053124}
  - name: q4
    discipline: gated
    arrival: {mean: 12.421531233993997, scv: 0.37201500701845314}
    service: {mean: 0.6020970909516646, scv: 1.5246046113874268}
    switchover: {mean: 0.25046951191646005, scv: 0.22402964478474952}
  - name: q5
    discipline: gated
    arrival: {mean: 27.830744221279826, scv: 0.5793035864268408}
    service: {mean: 0.4090482122396294, scv: 0.2699618751029057}
    switchover: {mean: 0.30272772590622227, scv: 0.5791992233659524}
  - name: q6
    discipline: gated
    arrival: {mean: 19.12661792171381, scv: 2.4647926078374356}
    service: {mean: 1.1125951481924112, scv: 0.481480265852155}
    switchover: {mean: 0.41060401687623543, scv: 0.16686985731636278}
  - name: q7
    discipline: gated
    arrival: {mean: 17.81845721556102, scv: 0.5760148235938581}
    service: {mean: 1.1917468085197076, scv: 1.3130281036118026}
    switchover: {mean: 0.30534423345321887, scv: 0.321823726692464}
