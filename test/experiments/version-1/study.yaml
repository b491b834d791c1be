instances:
  - { generator: greedy-tight, k: [2, 3] }
algorithms: [greedy]
