// Ratios of list scheduling to the least makespan without deadlines. docs/proofs/schedules.md has the proofs.
import { ourBound, type Bound } from './bound.js';
import type { Facts } from './facts.js';

/** Problem 6, or Problem 5 as its case of one dimension. */
const hasVectors = ({ problem, categoryLimits }: Facts): boolean =>
  (problem === 'multidimensional' || problem === 'weighted') && !categoryLimits;
const hasWeights = ({ problem }: Facts): boolean => problem === 'weighted' || problem === 'double-weighted';

function makespanBound(name: string, ratio: string): Omit<Bound, 'algorithms' | 'applies'> {
  const isNumber = /^\d+$/.test(ratio);
  return { ...ourBound(name), formula: isNumber ? `${ratio} opt` : `(${ratio}) opt`, ratio };
}

function forAnyOrder(name: string, ratio: string, applies: Bound['applies']): Bound {
  return {
    ...makespanBound(name, ratio),
    algorithms: [],
    kind: 'priority',
    family: 'any list order',
    applies,
  };
}

function withEqualReleases(bound: Bound): Bound {
  return {
    ...bound,
    id: `${bound.id}-equal-releases`,
    case: 'equal releases',
    applies: (facts) => facts.equalReleases === true && bound.applies(facts),
  };
}

export const MAKESPAN_BOUNDS: readonly Bound[] = [
  forAnyOrder('S1', '3 - h/k', ({ problem }) => problem === 'bounded'),
  forAnyOrder('S2', '2d + 2', hasVectors),
  withEqualReleases(forAnyOrder('S2', '2d + 1', hasVectors)),
  forAnyOrder('S3', '8', hasWeights),
  withEqualReleases(forAnyOrder('S3', '7', hasWeights)),
  {
    ...makespanBound('S4', '3'),
    algorithms: ['heaviest-first'],
    applies: (facts) => hasVectors(facts) && facts.d === 1 && facts.equalReleases === true,
  },
];
