import { during, interleave, type Task } from '../../exact/task.js';
import { range } from '../../model/arrays.js';
import { createRandom } from '../../model/random.js';
import { findCrowdedWindow } from './deadlines.js';
import { localSearch } from './local-search.js';
import { boundByCompulsoryParts, boundByPatterns, colorWithoutWaiting } from './packing-bounds.js';
import type { MakespanBracket } from './bracket.js';
import { boundBySubsets, searchAndRuleOut } from './subsets.js';

/** The search over all requests runs up to so many, and is likely to finish up to the smaller number. */
const [FEW, MOST_SEARCHED] = [25, 300];
/** Past so many requests, one step of a part would overrun the time limit. */
export const MOST_IMPROVED = 100_000;

/** Schedules from above and bounds from below, each part with its share of the work. */
export function* narrowSchedule(standing: MakespanBracket, seed: number): Task {
  const { size } = standing.workload.core;
  if (size > MOST_IMPROVED) return;
  yield* during(
    () => standing.isOpen,
    interleave([
      [10, localSearch(standing, createRandom(seed))],
      [1, colorWithoutWaiting(standing, seed)],
      [10, boundByPatterns(standing)],
      [2, findCrowdedWindow(standing)],
      [1, boundByCompulsoryParts(standing, seed)],
      [4, boundBySubsets(standing)],
      [size <= FEW ? 20 : size <= MOST_SEARCHED ? 2 : 0, searchAndRuleOut(standing, range(size))],
    ]),
  );
}
