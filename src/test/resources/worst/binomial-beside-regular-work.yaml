queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 2.557253055983443, scv: 0.2}
    service: {mean: 2.1510500085492366, scv: 0.1}
    switchover: {mean: 0.1, scv: 0.7105951788817365}
  - name: q2
    discipline: binomial-exhaustive(0.2)
    arrival: {mean: 15.34351833590066, scv: 1.0172954632665003}
    service: {mean: 0.49044165669255785, scv: 0.27839203536018003}
    switchover: {mean: 0.1, scv: 0.10000876004080249}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 15.34351833590066, scv: 0.2}
    service: {mean: 0.3585083347582061, scv: 0.3869845338611644}
    switchover: {mean: 0.1, scv: 0.10000876004080249}
