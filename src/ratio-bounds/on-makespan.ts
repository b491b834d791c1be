// Ratios of list scheduling to the least makespan without deadlines. docs/proofs/schedules.md has the proofs.
import { ours, timesOpt, type Bound } from './bound.js';
import { hasVectors, hasWeights, isBounded } from './facts.js';

const ANY_ORDER = { algorithms: [], kind: 'priority', family: 'any list order' } as const;

function forAnyOrder(label: string, ratio: string, applies: Bound['applies']): Bound {
  return { ...ours(label), ...timesOpt(ratio), ...ANY_ORDER, applies };
}

function withEqualReleases(bound: Bound): Bound {
  const applies: Bound['applies'] = (facts) => facts.equalReleases === true && bound.applies(facts);
  return { ...bound, id: `${bound.id}-equal-releases`, case: 'equal releases', applies };
}

export const MAKESPAN_BOUNDS: readonly Bound[] = [
  forAnyOrder('Bound S1', '3 - h/k', isBounded),
  forAnyOrder('Bound S2', '2d + 2', hasVectors),
  withEqualReleases(forAnyOrder('Bound S2', '2d + 1', hasVectors)),
  forAnyOrder('Bound S3', '8', hasWeights),
  withEqualReleases(forAnyOrder('Bound S3', '7', hasWeights)),
  {
    ...ours('Bound S4'),
    ...timesOpt('3'),
    algorithms: ['heaviest-first'],
    applies: (facts) => hasVectors(facts) && facts.d === 1 && facts.equalReleases === true,
  },
];
