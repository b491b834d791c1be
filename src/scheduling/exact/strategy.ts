// The parts of the exact method for schedules, and the share of the work that each gets.
import { during, interleave, type Task } from '../../exact/task.js';
import { range } from '../../model/arrays.js';
import { createRandom } from '../../model/random.js';
import { anneal } from './annealing.js';
import type { MakespanBracket } from './bracket.js';
import { findCrowdedWindow } from './deadlines.js';
import { boundByCompulsoryParts, boundByPatterns, colorWithoutWaiting } from './packing-bounds.js';
import { completeSearch } from './search.js';
import { boundBySubsets } from './subsets.js';

/** Past so many requests, one step of a part would overrun the time limit. */
export const MOST_IMPROVED = 100_000;

/** The search over all requests is likely to finish on few of them, and has no chance on many. */
function shareOfFullSearch(requests: number): number {
  if (requests <= 25) return 20;
  return requests <= 300 ? 2 : 0;
}

/** Narrows the bracket with schedules from above and bounds from below, until it closes. */
export function* narrowSchedule(bracket: MakespanBracket, seed: number): Task {
  const { size } = bracket.workload.core;
  if (size > MOST_IMPROVED) return;
  const parts = interleave([
    [10, anneal(bracket, createRandom(seed))],
    [1, colorWithoutWaiting(bracket, seed)],
    [10, boundByPatterns(bracket)],
    [2, findCrowdedWindow(bracket)],
    [1, boundByCompulsoryParts(bracket, seed)],
    [4, boundBySubsets(bracket)],
    [shareOfFullSearch(size), completeSearch(bracket, range(size))],
  ]);
  yield* during(() => bracket.isOpen, parts);
}
