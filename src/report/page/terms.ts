// The page explains each term where it first appears.

export const FIRST_TERMS =
  'A <dfn>ratio</dfn> is the servers (<dfn>colors</dfn>) that an algorithm uses over the <dfn>optimum</dfn>, the fewest possible; a <dfn>certified</dfn> one has a proof that a checker can verify. ' +
  'The <dfn>typical ratio</dfn> is the range of its means over the random or real <dfn>families</dfn>, or kinds of instance. ' +
  'A <dfn>bound</dfn> is the most that a theorem allows as instances grow. The <dfn>verdict</dfn> judges each instance by the exact form of that theorem: ' +
  'it <dfn>holds</dfn>, is <dfn>violated</dfn>, is <dfn>undecided</dfn>, or there is <dfn>none</dfn>.';

/** By column. The notes under a table explain the others. */
export const COLUMN_TERMS: Readonly<Record<string, string>> = {
  n: 'requests in an instance, on average',
  Proven: 'instances whose optimum is proven',
  Mean: 'the mean ratio',
  '95% CI': 'a confidence interval: such intervals hold the true mean in 95 of 100 studies',
  Worst: 'the highest ratio',
  Optimal: 'the share of runs that reached the optimum',
  Makespan: 'the time until the last request ends',
  Seconds: 'the mean time of a run',
  p: 'the chance of so uneven a result if neither algorithm were better',
};
