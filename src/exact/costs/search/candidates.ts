// Where to branch: on a count of periods that is not whole. For a slice that is the servers that are on, and for a
// clique of two items, whether they share a server.
import type { Task } from '../../task.js';
import type { SmoothedDual } from '../lp/smoothed-dual.js';
import { visitPackings } from './fractional-packing.js';

/** A count this near a whole number is taken as whole. */
const WHOLE_TOLERANCE = 0.03;

/** A split that is not made yet. The row is a slice, or the items of a clique. */
export interface Candidate {
  readonly row: number | readonly number[];
  readonly atMost: number;
  /** By how much the count is above `atMost`, from 0 to 1. */
  readonly excess: number;
  /** A guess at what the split gains, to compare with others of its kind. */
  readonly promise: number;
}

function candidateAt(row: Candidate['row'], count: number, weight: number): Candidate[] {
  const atMost = Math.floor(count);
  const excess = count - atMost;
  if (Math.min(excess, 1 - excess) < WHOLE_TOLERANCE) return [];
  return [{ row, atMost, excess, promise: weight * excess * (1 - excess) }];
}

/** Slices in a row with the same count are one candidate: the longest of them. */
export function fractionalSlices({ counts, rows, model }: SmoothedDual): Candidate[] {
  const { lengths, opening } = model;
  const candidates: Candidate[] = [];
  for (let first = 0, end = 0; first < lengths.length; first = end) {
    let longest = first;
    let length = 0;
    for (; end < lengths.length && Math.abs(counts[end] - counts[first]) < WHOLE_TOLERANCE; end++) {
      length += lengths[end] + opening;
      if (lengths[end] > lengths[longest]) longest = end;
    }
    const isWithinLimits = counts[longest] > rows.least[longest] && counts[longest] < rows.most[longest];
    if (isWithinLimits) candidates.push(...candidateAt(longest, counts[longest], Math.sqrt(length)));
  }
  return candidates;
}

/** The count of a pair is 2, less the periods that hold both. */
export function* fractionalPairs(dual: SmoothedDual): Task<Candidate[]> {
  const { horizon, time, opening } = dual.model;
  const candidates: Candidate[] = [];
  yield* visitPackings(dual, (sets, firstNew) => {
    const together = new Map<number, number>();
    for (const { items, amount } of sets) {
      for (let later = items.length - 1; items[later] >= firstNew; later--) {
        for (let earlier = 0; earlier < later; earlier++) {
          const pair = items[earlier] * horizon.core.size + items[later];
          together.set(pair, (together.get(pair) ?? 0) + amount);
        }
      }
    }
    for (const [pair, amount] of together) {
      const a = Math.floor(pair / horizon.core.size);
      const b = pair % horizon.core.size;
      const until = Math.min(horizon.to[a], horizon.to[b]);
      const overlap = time[until] - time[horizon.from[b]] + opening * (until - horizon.from[b]);
      if (amount < 1) candidates.push(...candidateAt([a, b], 2 - amount, overlap));
    }
    return 50 * sets.length + 200 * together.size;
  });
  return candidates;
}

/**
 * Where costs are finer than prices, a whole solution is no proof. Its slices are then raised to its counts one by
 * one, until their lengths alone give its cost. This is the longest that is not raised yet.
 */
export function sliceAboveLeast({ counts, rows, model }: SmoothedDual): Candidate[] {
  let best: Candidate | undefined;
  for (const [slice, length] of model.lengths.entries()) {
    const count = Math.min(Math.round(counts[slice]), rows.most[slice]);
    const isBetter = count > rows.least[slice] && length > (best?.promise ?? 0);
    if (isBetter) best = { row: slice, atMost: count - 1, excess: 1, promise: length };
  }
  return best ? [best] : [];
}
