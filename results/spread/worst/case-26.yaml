queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 1.8640362822307899, scv: 3.478367817400425}
    service: {mean: 1.3846561888802147, scv: 0.6777414161478308}
    switchover: {mean: 2.376346152911549, scv: 0.2424072573169863}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.997297333481778, scv: 0.36112767098977966}
    service: {mean: 0.6153438111197853, scv: 0.13426742372822184}
    switchover: {mean: 0.7122423900112386, scv: 0.38610230612993673}
