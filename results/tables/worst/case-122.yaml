queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 14.21542916993253, scv: 0.549708013600437}
    service: {mean: 0.6035778433140483, scv: 0.11297032343209207}
    switchover: {mean: 0.2765965395868079, scv: 0.32301766120744807}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.673553143499587, scv: 1.8822148330826984}
    service: {mean: 0.8834797040695791, scv: 0.34858034158344037}
    switchover: {mean: 0.29422633240633916, scv: 0.7731186008794142}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 4.991068866452629, scv: 0.6825145511880298}
    service: {mean: 1.5129424526163724, scv: 0.7407459682512094}
    switchover: {mean: 0.1946816051716929, scv: 0.41473267512582024}
route: [q3, q3, q1, q2, q3, q2, q2]
