queues:
  - name: q1
    discipline: multi-gated(2)
    arrival: {mean: 8.736747461391333, scv: 1.3877856907804844}
    service: {mean: 0.5666073030532182, scv: 1.0919523928944554}
    switchover: {mean: 0.5261042078900398, scv: 0.3041088016628415}
  - name: q2
    discipline: multi-gated(2)
    arrival: {mean: 2.5648736122604934, scv: 3.5385656096441025}
    service: {mean: 1.433392696946782, scv: 0.380432667297128}
    switchover: {mean: 1.587342780108451, scv: 0.9628306132436564}
