queues:
  - name: q1
    discipline: exhaustive
    arrival: {mean: 3.169052967027816, scv: 2.826449193116647}
    service: {mean: 1.6648170313750132, scv: 0.2268325646861838}
    switchover: {mean: 0.37960777537319473, scv: 0.3590789231721988}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 3.269256383665278, scv: 1.2287526752767255}
    service: {mean: 0.33518296862498675, scv: 2.5541568508530506}
    switchover: {mean: 0.2874887121989679, scv: 1.0963193785953649}
