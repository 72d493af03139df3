queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 18.39869425437466, scv: 1.817789132846289}
    service: {mean: 1.0019488132486116, scv: 0.6593305496854136}
    switchover: {mean: 0.1554948451641492, scv: 0.10288625361073685}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 19.921957146015718, scv: 0.20902807776403587}
    service: {mean: 0.7206111272888146, scv: 1.3655805146774647}
    switchover: {mean: 0.24420093411929947, scv: 1.3867713096206398}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 5.423818458747772, scv: 2.0010619185196306}
    service: {mean: 1.8766724051135895, scv: 0.5190234226249236}
    switchover: {mean: 0.14126956909881563, scv: 1.4500875201325671}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 11.002831109089547, scv: 0.23435440299858748}
    service: {mean: 0.6285619952249705, scv: 0.23858566988288898}
    switchover: {mean: 0.22371394806174266, scv: 0.14899663749605538}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 17.21597919248829, scv: 0.6249770892601029}
    service: {mean: 0.7722056591240142, scv: 0.3790023667786492}
    switchover: {mean: 0.4391970508526297, scv: 0.14021612471110978}
