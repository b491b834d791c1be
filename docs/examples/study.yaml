name: example
instances:
  - { generator: random, problem: weighted, n: [20, 40], seeds: 20 }
algorithms: [first-color, first-fit-decreasing]
