queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 8.499282822196728, scv: 2.922090069575085}
    service: {mean: 0.7225373913092383, scv: 1.0661587222845892}
    switchover: {mean: 0.12897612262100483, scv: 0.15973109375514205}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.390616292857428, scv: 0.24888715312281492}
    service: {mean: 0.8368365664777977, scv: 0.10969284015263199}
    switchover: {mean: 0.2887997253461506, scv: 0.6078651497713212}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 4.519284789473834, scv: 0.2860084171876576}
    service: {mean: 1.4406260422129638, scv: 0.16938019146314054}
    switchover: {mean: 0.155295257238296, scv: 1.1519365038983442}
