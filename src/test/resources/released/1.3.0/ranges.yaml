sample: {count: 20, queues: 2, load: {min: 0.2, max: 0.6}}
