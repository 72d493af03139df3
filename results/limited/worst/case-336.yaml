queues:
  - name: q1
    discipline: 2-limited
    arrival: {mean: 6.754687835976287, scv: 2.286018926801005}
    service: {mean: 1.0930861362647768, scv: 0.1133388069306019}
    switchover: {mean: 0.2213306423337772, scv: 0.29008579560009523}
  - name: q2
    discipline: 5-limited
    arrival: {mean: 10.271287433648439, scv: 0.7477664405152844}
    service: {mean: 0.9059930277565189, scv: 1.3123928065871793}
    switchover: {mean: 0.5285033175953016, scv: 0.7209887196442223}
  - name: q3
    discipline: 3-limited
    arrival: {mean: 8.163511225897818, scv: 2.9939543282713856}
    service: {mean: 0.9934573159558326, scv: 0.5106576583308584}
    switchover: {mean: 0.33578259184941467, scv: 0.25207151553065876}
  - name: q4
    discipline: 3-limited
    arrival: {mean: 3.5157343960981553, scv: 0.2782708204720749}
    service: {mean: 1.0074635200228717, scv: 2.1776151886175406}
    switchover: {mean: 0.3511356086164824, scv: 0.20098779514943632}
