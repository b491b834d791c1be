# Ratios on real traces. Copy this file beside a folder named traces; docs/benchmarks.md says where to get some.
version: 1
name: traces
instances:
  - files: traces
algorithms: [first-color, greedy-fullest, three-pass, first-fit-decreasing]
timeLimit: 10
