# The least servers + fire-ups, with a row for each class of files, as in Table 11 of Martinovic, Strasdat and Selch (2021).
# Copy this file beside a folder named fire-ups, with files named CLASS_1.txt, CLASS_2.txt and so on; docs/experiments.md
# says where to get them. The table is tables/fire-ups-least-cost.* in the result folder.
version: 1
name: fire-ups
objective: fire-ups
instances:
  - { files: fire-ups, family: '{class}_*' }
algorithms: [exact]
timeLimit: 10
