name: own-priority
instances:
  - { generator: random, n: 5, servers: 2 }
algorithms: [./longest.js, longest-first]
