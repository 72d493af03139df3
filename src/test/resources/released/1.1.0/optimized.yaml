queues:
  - name: white
    discipline: exhaustive
    arrival: {rate: 0.05, scv: 1.5}
    service: {mean: 6, scv: 0.3}
  - name: black
    discipline: exhaustive
    arrival: {rate: 0.03, scv: 2}
    service: {mean: 7, scv: 0.3}
  - name: yellow
    discipline: exhaustive
    arrival: {rate: 0.01, scv: 1}
    service: {distribution: lognormal, mean: 9, scv: 0.5}
  - name: red
    discipline: exhaustive
    arrival: {rate: 0.015, scv: 3}
    service: {distribution: uniform, mean: 8, scv: 0.046875}
route: [white, yellow, red, black]
changeover:
  white:
    black: {mean: 4, scv: 0.1}
    yellow: {mean: 3, scv: 0.1}
    red: {mean: 4, scv: 0.1}
  black:
    white: {mean: 20, scv: 0.1}
    yellow: {mean: 18, scv: 0.1}
    red: {mean: 12, scv: 0.1}
  yellow:
    white: {mean: 9, scv: 0.1}
    black: {mean: 4, scv: 0.1}
    red: {mean: 3, scv: 0.1}
  red:
    white: {mean: 15, scv: 0.1}
    black: {mean: 4, scv: 0.1}
    yellow: {mean: 12, scv: 0.1}
