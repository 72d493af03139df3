queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 7.712066363613455, scv: 0.737340340352062}
    service: {mean: 1.028821053428124, scv: 0.10246709962616377}
    switchover: {mean: 0.347515670519602, scv: 0.220872884000265}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 4.84475076050643, scv: 0.32494339696399427}
    service: {mean: 1.3152958269154995, scv: 0.4865123021824019}
    switchover: {mean: 0.22550217176303536, scv: 1.277206677950446}
  - name: q3
    discipline: exhaustive
    arrival: {mean: 18.603878992905997, scv: 3.0566056900390803}
    service: {mean: 0.8664752055672251, scv: 0.6851335208438244}
    switchover: {mean: 0.36900647679387355, scv: 0.17710349077094012}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 15.036464409573448, scv: 1.4618349154953183}
    service: {mean: 1.6582751663412125, scv: 0.237347857480443}
    switchover: {mean: 0.1943983125245916, scv: 0.2869618822027213}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 7.3927935819846295, scv: 0.2774884920232576}
    service: {mean: 0.6554559327803174, scv: 0.12146636222504906}
    switchover: {mean: 0.10843558519554557, scv: 0.37124207241371443}
  - name: q6
    discipline: exhaustive
    arrival: {mean: 20.062876696176364, scv: 0.20252241638511534}
    service: {mean: 1.5259984875617996, scv: 0.15384998172147824}
    switchover: {mean: 0.3014284694837553, scv: 1.7369920450014893}
  - name: q7
    discipline: exhaustive
    arrival: {mean: 12.649902869103379, scv: 1.8004152628415993}
    service: {mean: 0.33792066959269, scv: 2.0408097480806187}
    switchover: {mean: 0.1296877352410345, scv: 0.146183026309297}
  - name: q8
    discipline: exhaustive
    arrival: {mean: 13.618601210468533, scv: 0.5977327993288396}
    service: {mean: 0.611757657813132, scv: 0.2867679025134657}
    switchover: {mean: 0.15423898916419373, scv: 0.16108702402082842}
