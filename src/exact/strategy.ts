import { byDecreasing, firstFit } from '../heuristics/offline-first-fit.js';
import { totalShare } from '../model/core.js';
import type { Random } from '../model/random.js';
import { backtrack } from './backtracking/search.js';
import { localSearch } from './local-search/search.js';
import type { LowerBound } from './lower-bound.js';
import { solveAtOnce } from './patterns/at-once.js';
import { boundInstants } from './patterns/instants.js';
import { boundWindows } from './patterns/windows.js';
import { conflictBound } from './bounds/simple-bounds.js';
import type { Stretch } from './stretch.js';
import { after, interleave, type Task } from './task.js';

/** After a search whose tree is too large to keep, backtracking's share of the work that may go into another proof. */
const CERTIFICATE_WAIT = 5e7;

/** Most small stretches close before the parts that are dear to set up have waited this long. */
const HEAD_START = 1e5;

/** Narrows the bracket of one stretch. It is stopped from outside when the bracket closes. */
export type Strategy = (stretch: Stretch, lower: LowerBound, random: Random) => Task;

export function* firstFitDecreasing(stretch: Stretch): Task {
  const { core, rows } = stretch;
  const colors = new Int32Array(core.size);
  for (const tried of firstFit(
    core,
    rows,
    byDecreasing(core, (item) => totalShare(core, item)),
    colors,
  ))
    yield 500 + 40 * tried;
  stretch.offer(colors);
}

/** The shares of the work where all requests overlap, and where they do not. */
interface Shares {
  readonly atOnce: { readonly search: number; readonly diving: number; readonly branching: number };
  readonly overTime: { readonly search: number; readonly bounds: number };
}

const ALONE: Shares = {
  atOnce: { search: 10, diving: 20, branching: 20 },
  overTime: { search: 10, bounds: 4 },
};
/** Jobs side by side take these in turn, so that each part gets more than half as much again. */
const IN_A_TEAM: readonly Shares[] = [
  { atOnce: { search: 10, diving: 0, branching: 20 }, overTime: { search: 3, bounds: 10 } },
  { atOnce: { search: 2, diving: 20, branching: 0 }, overTime: { search: 10, bounds: 0 } },
];

export const PARTS = [
  'local search',
  'exact fills',
  'diving',
  'branching',
  'instants',
  'windows',
  'backtracking',
] as const;
export type Part = (typeof PARTS)[number];

/** The default, for one of `jobs`: colorings from above and bounds from below. A benchmark may leave a part out. */
export function exactStrategy(job = 0, jobs = 1, without?: Part): Strategy {
  const { atOnce, overTime } = jobs === 1 ? ALONE : IN_A_TEAM[job % IN_A_TEAM.length];
  const share = (part: Part, work: number): number => (part === without ? 0 : work);
  const packing = {
    diving: share('diving', atOnce.diving),
    branching: share('branching', atOnce.branching),
    fillsExactly: without !== 'exact fills',
  };
  return (stretch, lower, random) => {
    const search = localSearch(stretch, random, () => lower.target);
    const parts: [number, Task][] =
      stretch.cliqueTimes.length === 1
        ? [
            [share('local search', atOnce.search), search],
            [packing.diving + packing.branching, solveAtOnce(stretch, lower, random, packing)],
          ]
        : [
            [share('local search', overTime.search), search],
            [share('instants', overTime.bounds), after(HEAD_START, boundInstants(stretch, lower))],
            [share('windows', overTime.bounds), boundWindows(stretch, lower, random)],
          ];
    return interleave([
      [10, firstFitDecreasing(stretch)],
      ...parts,
      // Backtracking finishes small stretches, and seldom large ones.
      [
        share('backtracking', stretch.core.size <= 60 ? 5 : 1),
        after(
          HEAD_START,
          backtrack(stretch, lower, () => lower.target, CERTIFICATE_WAIT),
        ),
      ],
    ]);
  };
}

/** Backtracking alone, from both ends of the bracket. */
export const backtrackingStrategy: Strategy = function* (stretch, lower) {
  yield* interleave([
    [10, firstFitDecreasing(stretch)],
    [10, conflictBound(stretch, lower)],
    [1, backtrack(stretch, lower, () => lower.target)],
    [lower.asked === undefined ? 1 : 0, backtrack(stretch, lower, () => stretch.upper - 1)],
  ]);
};
