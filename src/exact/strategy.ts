// Which parts of the engine work on a stretch, and what share of the work each gets. docs/engine.md describes them.
import { byDecreasing, firstFit } from '../heuristics/offline-first-fit.js';
import { totalShare } from '../model/core.js';
import type { Random } from '../model/random.js';
import { backtrack } from './backtracking/search.js';
import { improveColoring } from './local-search/search.js';
import { solveAtOnce } from './patterns/at-once.js';
import { boundInstants, boundWindows } from './patterns/bounds.js';
import { conflictBound } from './simple-bounds.js';
import type { Stretch } from './stretch.js';
import type { LowerBound } from './lower-bound.js';
import { after, interleave, type Task } from './task.js';

/** The work that backtracking waits, after a proof too large to keep, for another part to find a certificate. */
const CERTIFICATE_WAIT = 5e7;
/** Most small stretches close before the parts that are dear to set up have waited this long. */
const HEAD_START = 1e5;
/** Backtracking finishes stretches of up to this many items, and seldom larger ones. */
const SMALL_STRETCH = 60;

/** Narrows the bracket of one stretch. It is stopped from outside when the bracket closes. */
export type Strategy = (stretch: Stretch, lower: LowerBound, random: Random) => Task;

/** Offers the coloring of first-fit decreasing. */
export function* offerFirstFit(stretch: Stretch): Task {
  const { core, rows } = stretch;
  const order = byDecreasing(core, (item) => totalShare(core, item));
  const colors = new Int32Array(core.size);
  for (const serversTried of firstFit(core, rows, order, colors)) yield 500 + 40 * serversTried;
  stretch.offer(colors);
}

/** The shares of the work where all requests overlap, and where they do not. */
const ALONE = { atOnce: { search: 10, diving: 20, branching: 20 }, overTime: { search: 10, bounds: 4 } };
/** Jobs side by side take these in turn. Each job leaves some parts to the others, and gives its own more work. */
const IN_A_TEAM = [
  { atOnce: { search: 10, diving: 0, branching: 20 }, overTime: { search: 3, bounds: 10 } },
  { atOnce: { search: 2, diving: 20, branching: 0 }, overTime: { search: 10, bounds: 0 } },
];

/** The parts that a benchmark may leave out. */
export const ENGINE_PARTS = [
  'local search',
  'exact fills',
  'diving',
  'branching',
  'instants',
  'windows',
  'backtracking',
] as const;
export type EnginePart = (typeof ENGINE_PARTS)[number];

/** The default, for one of `jobs`: colorings from above and bounds from below. A benchmark may leave a part out. */
export function exactStrategy(job = 0, jobs = 1, without?: EnginePart): Strategy {
  const { atOnce, overTime } = jobs === 1 ? ALONE : IN_A_TEAM[job % IN_A_TEAM.length];
  const share = (part: EnginePart, work: number): number => (part === without ? 0 : work);
  const diving = share('diving', atOnce.diving);
  const branching = share('branching', atOnce.branching);
  const fillsExactly = without !== 'exact fills';
  return (stretch, lower, random) => {
    const target = (): number => lower.target;
    const isAtOnce = stretch.cliqueTimes.length === 1;
    const { search } = isAtOnce ? atOnce : overTime;
    const packing = isAtOnce ? diving + branching : 0;
    const bounds = isAtOnce ? 0 : overTime.bounds;
    const backtracking = after(HEAD_START, backtrack(stretch, lower, target, CERTIFICATE_WAIT));
    return interleave([
      [10, offerFirstFit(stretch)],
      [share('local search', search), improveColoring(stretch, random, target)],
      [packing, solveAtOnce(stretch, lower, random, { diving, branching, fillsExactly })],
      [share('instants', bounds), after(HEAD_START, boundInstants(stretch, lower))],
      [share('windows', bounds), boundWindows(stretch, lower, random)],
      [share('backtracking', stretch.core.size <= SMALL_STRETCH ? 5 : 1), backtracking],
    ]);
  };
}

/** Backtracking alone, from both ends of the bracket. */
export const backtrackingStrategy: Strategy = (stretch, lower) =>
  interleave([
    [10, offerFirstFit(stretch)],
    [10, conflictBound(stretch, lower)],
    [1, backtrack(stretch, lower, () => lower.target)],
    [lower.asked === undefined ? 1 : 0, backtrack(stretch, lower, () => stretch.upper - 1)],
  ]);
