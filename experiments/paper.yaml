# The main job: one table for each theorem of the paper, and traffic from its Table 1.
version: 1
name: paper
algorithms: [first-color, first-fit-decreasing]
timeLimit: 2
instances:
  - table: 'Theorem 2.2: the reduction from balanced 3-coloring'
    family: planted graph
    generator: reduction
    planted: true
    nodes: [12, 30]
    seeds: 30

  - table: 'Theorem 3.2: Greedy on Problem 1'
    algorithms: [greedy, greedy-last, greedy-fullest, greedy-emptiest, greedy-random]
    family: random k=4
    generator: random
    problem: bounded
    categories: 6
    n: [50, 200]
    density: 30
    h: [1, 2]
    seeds: 100

  - table: 'Theorem 3.2: Greedy on Problem 1'
    algorithms: [greedy, greedy-last, greedy-fullest, greedy-emptiest, greedy-random]
    generator: greedy-tight
    k: 4

  - table: 'Corollary 3.3: Greedy reaches 2 - 1/k'
    algorithms: [greedy]
    generator: greedy-tight
    k: [2, 3, 4, 6, 8]

  - table: 'Theorem 4.1: First-Color on Problem 5'
    family: random k=100
    generator: random
    problem: weighted
    n: [50, 200]
    h: [25, 50, 100]
    seeds: 100

  - table: 'Theorem 4.1: First-Color on Problem 5'
    family: ladder
    generator: first-color-ladder
    problem: weighted
    opt: [4, 12]

  - table: 'Theorem 4.1: First-Color on Problem 5'
    algorithms: [first-color]
    family: deep ladder
    generator: deep-ladder
    problem: weighted
    opt: 12

  - table: 'Corollary 4.3: Three-Pass-Greedy on Problem 5'
    algorithms: [three-pass]
    family: random k=100
    generator: random
    problem: weighted
    n: [50, 200]
    h: [25, 50, 100]
    seeds: 100

  - table: 'Corollary 4.3: Three-Pass-Greedy on Problem 5'
    algorithms: [three-pass]
    family: ladder
    generator: three-pass-ladder
    opt: [4, 12]

  - table: 'Theorem 5.1: First-Color on Problem 6'
    family: random
    generator: random
    problem: multidimensional
    n: [50, 200]
    dimensions: [2, 3]
    seeds: 100

  - table: 'Theorem 5.1: First-Color on Problem 6'
    family: ladder opt=12
    generator: first-color-ladder
    problem: multidimensional
    dimensions: [2, 3]
    opt: 12

  - table: 'Theorem 5.2: First-Color on Problem 7'
    family: random
    generator: random
    problem: double-weighted
    n: [50, 200]
    seeds: 100

  - table: 'Theorem 5.2: First-Color on Problem 7'
    family: ladder
    generator: first-color-ladder
    problem: double-weighted
    opt: [4, 12]

  - table: 'Theorem 5.2: First-Color on Problem 7'
    algorithms: [first-color]
    family: deep ladder
    generator: deep-ladder
    problem: double-weighted
    opt: 12

  - table: 'Table 1: infostation traffic'
    algorithms: [first-color, three-pass, first-fit-decreasing]
    generator: infostation
    problem: [bounded, weighted]
    users: [drive, walk, sit]
    n: 150
    seeds: 30

  - table: 'Given servers: list scheduling'
    algorithms: [arrival, earliest-deadline, longest-first]
    family: random
    generator: random
    problem: bounded
    n: 10
    meanLength: 10
    density: 20
    slack: 2
    servers: [1, 2]
    seeds: 30
