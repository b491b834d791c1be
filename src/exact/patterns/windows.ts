// Lower bounds from a window of several maximal cliques, by branch-and-price. A request stays on its server, so a
// window can need more servers than any of its instants does.
import { range, sum } from '../../model/arrays.js';
import { restrict, type Core } from '../../model/core.js';
import type { Random } from '../../model/random.js';
import { improveColoring } from '../local-search/search.js';
import type { LowerBound } from '../lower-bound.js';
import { Stretch } from '../stretch.js';
import { during, within, type Task } from '../task.js';
import { branchAndPrice } from './branch-and-price.js';
import { treeEvidence } from './certificates.js';
import { boundPacking } from './instants.js';
import { packingOf, patternsOf, type Packing } from './packing.js';
import { layersOf, MOST_ACTIVE } from './pricing/layers.js';
import { coldStart } from './relaxation.js';

/** A window with more items, or more states in its pricing, is passed over. */
const MOST_ITEMS = 400;
const MOST_STATES = 3e6;
/** In cliques. */
const SHORTEST_WINDOW = 3;
/** In the first round: the windows of each length, the work to color one by local search, and the work to bound it. */
const FIRST_WINDOWS = 2;
const FIRST_PATIENCE = 3e6;
const FIRST_ALLOWANCE = 1e8;

/** Items that need not overlap, as a packing. Undefined if one server can hold too many sets of them. */
export function* windowOf(core: Core, items: readonly number[]): Task<Packing | undefined> {
  const layers = yield* layersOf(core, items, MOST_STATES);
  return layers && { ...packingOf(core, items, (item) => item)!, overTime: layers };
}

/** Raises the bound to the pattern LP of some items over time, and then by branching. True when it has finished. */
export function* boundOverTime(stretch: Stretch, items: readonly number[], lower: LowerBound): Task<true> {
  const packing = yield* windowOf(stretch.core, items);
  if (!packing) return true;
  const { target } = lower;
  const root = yield* boundPacking(packing, coldStart(patternsOf(packing, stretch.colors)), lower);
  const found = yield* during(() => lower.target === target, branchAndPrice(packing, root, target));
  if (found && !('packed' in found)) lower.raise(treeEvidence(packing, target + 1, [], found.refutation));
  return true;
}

/** The first cliques of the windows of a length, which overlap by half: those where the search is stuck most, first. */
function hardestWindows({ searchFailures }: Stretch, length: number): number[] {
  const step = Math.ceil(length / 2);
  const firsts = range(Math.ceil((searchFailures.length - length) / step) + 1).map((index) =>
    Math.min(index * step, searchFailures.length - length),
  );
  const failuresIn = new Map(
    firsts.map((first) => [first, sum(searchFailures.subarray(first, first + length))]),
  );
  return firsts.sort((a, b) => failuresIn.get(b)! - failuresIn.get(a)!);
}

/** Whether the local search puts some items on `servers` within an amount of work. Then they prove no more. */
function* isEasy(
  { core, colors }: Stretch,
  items: readonly number[],
  servers: number,
  patience: number,
  random: Random,
): Task<boolean> {
  const ownColors = items.map((item) => colors[item]);
  const window = new Stretch(restrict(core, items), ownColors);
  yield 3000 * items.length;
  const search = improveColoring(window, random, () => servers);
  const isOpen = (): boolean => window.upper > servers;
  yield* within(patience, during(isOpen, search));
  return !isOpen();
}

/** Bounds the windows of cliques that the local search cannot color. Each round takes more, with more work for each. */
export function* boundWindows(stretch: Stretch, lower: LowerBound, random: Random): Task {
  const { core, cliqueTimes } = stretch;
  const done = new Set<string>();
  // The search needs some turns to get stuck, and most stretches are closed by then.
  yield FIRST_PATIENCE;

  /** True if more work on this window would be of no use at the present target. */
  function* boundWindow(first: number, length: number, scale: number): Task<boolean | undefined> {
    const from = cliqueTimes[first];
    const to = cliqueTimes[first + length - 1];
    const items = range(core.size).filter((item) => core.start[item] <= to && core.end[item] > from);
    yield 20 * core.size;
    if (items.length > MOST_ITEMS) return true;
    if (items.filter((item) => core.start[item] <= from).length > MOST_ACTIVE) return true;
    if (yield* isEasy(stretch, items, lower.target, FIRST_PATIENCE * scale, random)) return true;
    return yield* within(FIRST_ALLOWANCE * scale, boundOverTime(stretch, items, lower));
  }

  let isAnyLeft = true;
  for (let scale = 1; isAnyLeft; scale *= 2) {
    isAnyLeft = false;
    for (let wanted = SHORTEST_WINDOW; wanted < 2 * cliqueTimes.length && wanted < MOST_ITEMS; wanted *= 2) {
      const length = Math.min(wanted, cliqueTimes.length);
      const keyOf = (first: number): string => `${lower.target} ${first} ${length}`;
      const open = hardestWindows(stretch, length).filter((first) => !done.has(keyOf(first)));
      isAnyLeft ||= open.length > 0;
      yield 200 * cliqueTimes.length;
      for (const first of open.slice(0, FIRST_WINDOWS * scale)) {
        const key = keyOf(first);
        if (yield* boundWindow(first, length, scale)) done.add(key);
      }
    }
  }
}
