# The heuristics' busy time over the least possible, on windows of a trace of GPU jobs.
# Copy this file beside philly_103959.csv; docs/traces.md says where to get it.
version: 1
name: busy-time
objective: busy-time
instances:
  - files: philly_103959.csv
    family: philly
    columns: { start: submit_time, duration: real_duration }
    ignore: [duration, batch_size]
    capacity: { num_gpu: 8 }
    skipInvalid: true
    # Four days. Of the 23 windows, 17 have 22 to 59 requests, few enough to prove an optimum.
    # Two have fewer than 10. Such windows are easy for every heuristic, and pull a mean toward 1.
    window: 345600
algorithms:
  - first-color
  - greedy-fullest
  - next-fit
  - classify-by-duration
  - classify-by-departure
  - first-fit-decreasing
  - first-fit-longest
timeLimit: 10
