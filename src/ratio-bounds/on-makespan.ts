// Ratios of list scheduling to the least makespan without deadlines. docs/proofs/schedules.md has the proofs.
import type { Bound } from './bound.js';
import { isBeyondThePaper, type Facts } from './facts.js';

const hasVectors = (facts: Facts): boolean =>
  facts.problem === 'multidimensional'
    ? !isBeyondThePaper(facts)
    : facts.problem === 'weighted' && !facts.categoryLimits;
const hasWeights = ({ problem }: Facts): boolean => problem === 'weighted' || problem === 'double-weighted';

/** With no algorithms, it holds for any priority rule. */
function listBound(name: string, ratio: string, applies: Bound['applies'], algorithms: string[] = []): Bound {
  return {
    id: `bound-${name.toLowerCase()}`,
    source: 'project',
    label: `Bound ${name}`,
    algorithms,
    kind: algorithms.length === 0 ? 'priority' : undefined,
    applies,
    formula: `${/^\d+$/.test(ratio) ? ratio : `(${ratio})`} opt`,
    ratio,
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
  listBound('S1', '3 - h/k', ({ problem }) => problem === 'bounded'),
  listBound('S2', '2d + 2', hasVectors),
  withEqualReleases(listBound('S2', '2d + 1', hasVectors)),
  listBound('S3', '8', hasWeights),
  withEqualReleases(listBound('S3', '7', hasWeights)),
  listBound('S4', '3', (facts) => hasVectors(facts) && facts.d === 1 && facts.equalReleases === true, [
    'heaviest-first',
  ]),
];
