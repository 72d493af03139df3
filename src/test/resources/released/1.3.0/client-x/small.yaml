grid: {queues: 2, load: [0.2, 0.6], scv_arrival: [1, 2]}
