queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 4.265588349993671, scv: 0.4581030299582759}
    service: {mean: 1.2731183607757257, scv: 2.2312273925489694}
    switchover: {mean: 0.22594737613386656, scv: 0.21327218398804712}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.9636311097449815, scv: 0.25353201605963793}
    service: {mean: 0.7268816392242743, scv: 2.6167334762118943}
    switchover: {mean: 0.4889454539609277, scv: 0.897343494004657}
