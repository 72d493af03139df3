queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 13.08065161942147, scv: 0.9856269797081135}
    service: {mean: 1.3528841192206014, scv: 2.805232616113662}
    switchover: {mean: 0.8803218824468102, scv: 0.5783203475374415}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.110374158647407, scv: 2.709157895210275}
    service: {mean: 1.1438784413084009, scv: 0.778327859332475}
    switchover: {mean: 0.3719630794966303, scv: 0.4092237822793786}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 9.82386965437764, scv: 1.2325707994402426}
    service: {mean: 0.5032374394709975, scv: 1.2916347503921823}
    switchover: {mean: 0.36534551079622735, scv: 0.10867818077042053}
