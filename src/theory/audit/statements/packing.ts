// The claims that Problems 5 and 6 are bin packing and vector packing when all requests overlap.
import { range, sum } from '../../../model/arrays.js';
import { fraction } from '../../../model/exact-number.js';
import type { Instance } from '../../../model/instance.js';
import { createRandom, type Random } from '../../../model/random.js';
import { inPaper } from '../../../ratio-bounds/bound.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { withOptimum } from '../../runs.js';
import type { AuditSettings, InstanceOrigin, Statement, Trial } from '../claim.js';

/** Each item has a size in each dimension. */
type Items = readonly (readonly number[])[];

/** The bins of the exhaustive cases, and of the others. */
const SMALL_CAPACITY = 6;
const CAPACITY = 100;
/** At effort 1. */
const RANDOM_ROUNDS = 100;

/** By dynamic programming over subsets, which are bit masks. It knows nothing of time or of the engine. */
function fewestBins(items: Items, capacity: number): number {
  const fitsOneBin = range(2 ** items.length).map((subset) => {
    const members = items.filter((_, index) => (subset >> index) & 1);
    return items[0].every((_, dimension) => sum(members.map((item) => item[dimension])) <= capacity);
  });
  const bins = [0];
  for (let subset = 1; subset < fitsOneBin.length; subset++) {
    bins[subset] = Infinity;
    for (let part = subset; part > 0; part = (part - 1) & subset)
      if (fitsOneBin[part]) bins[subset] = Math.min(bins[subset], 1 + bins[subset ^ part]);
  }
  return bins[fitsOneBin.length - 1];
}

function multisets(sizes: Items, count: number): Items[] {
  if (count === 0) return [[]];
  return sizes.flatMap((size, index) =>
    multisets(sizes.slice(index), count - 1).map((rest) => [size, ...rest]),
  );
}

/** Three bins cut into three pieces each, so that all are exactly full, and perhaps one unit too much. */
function tightItems(dimensions: number, random: Random): Items {
  const piece = (): number[] => range(dimensions).map(() => random.int(20, 38));
  const items = range(3).flatMap(() => {
    const first = piece();
    const second = piece();
    return [first, second, first.map((amount, dimension) => CAPACITY - amount - second[dimension])];
  });
  items[0][0] += random.int(0, 1);
  return random.shuffle(items);
}

/** Problem 5 in one dimension, and Problem 6 in more. */
function toInstance(items: Items, k: number): Instance {
  if (items[0].length === 1)
    return { problem: 'weighted', k, requests: items.map(([weight]) => ({ start: 0, end: 1, weight })) };
  const shares = items.map((item) => item.map((amount) => fraction(amount, k)));
  return { problem: 'multidimensional', requests: shares.map((weights) => ({ start: 0, end: 1, weights })) };
}

/** Tries every choice of up to `mostItems` items from `sizes`, and then random and tight items. */
async function* packings(sizes: Items, mostItems: number, settings: AuditSettings): AsyncGenerator<Trial> {
  async function tryOn(origin: InstanceOrigin, items: Items, capacity: number): Promise<Trial> {
    const { instance, optimum } = await withOptimum(toInstance(items, capacity));
    const bins = fewestBins(items, capacity);
    return { origin, instance, verdict: verdictOver(optimum, (opt) => opt === bins) };
  }
  for (let count = 1; count <= mostItems; count++)
    for (const items of multisets(sizes, count)) yield tryOn('exhaustive', items, SMALL_CAPACITY);
  const random = createRandom(settings.seed);
  const dimensions = sizes[0].length;
  for (let round = 0; round < RANDOM_ROUNDS * settings.effort; round++) {
    const items = range(random.int(3, 9)).map(() => range(dimensions).map(() => random.int(1, 70)));
    yield tryOn('random', items, CAPACITY);
    yield tryOn('adversarial', tightItems(dimensions, random), CAPACITY);
  }
}

const SMALL_SIZES = range(SMALL_CAPACITY).map((index) => [index + 1]);
const SMALL_VECTORS = [2, 3, 4].flatMap((first) => [0, 3, 4].map((second) => [first, second]));

export const PACKING_CLAIMS: readonly Statement[] = [
  {
    ...inPaper('Section 4', 'bin-packing'),
    statement: 'all overlapping: opt = fewest bins',
    trials: (settings) => packings(SMALL_SIZES, 6, settings),
  },
  {
    ...inPaper('Section 5', 'vector-packing'),
    statement: 'all overlapping: opt = fewest vector bins',
    trials: (settings) => packings(SMALL_VECTORS, 4, settings),
  },
];
