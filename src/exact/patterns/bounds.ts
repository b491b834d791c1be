// Lower bounds from the pattern LP of part of a stretch: of one instant, or of a window of several maximal cliques.
// A request stays on its server, so a window can need more servers than any of its instants does.
import { bestBy, range, sum } from '../../model/arrays.js';
import { activeAt, restrict, type Core } from '../../model/core.js';
import type { Random } from '../../model/random.js';
import { improveColoring } from '../local-search/search.js';
import { Stretch } from '../stretch.js';
import type { LowerBound } from '../lower-bound.js';
import { during, within, type Task } from '../task.js';
import { branchAndPrice } from './branch-and-price.js';
import { priceCertificate, treeEvidence } from './certificates.js';
import { packingOf, patternsOf, type Packing } from './packing.js';
import { KnapsackPricer } from './pricing/knapsack.js';
import { layersOf, MOST_ACTIVE } from './pricing/layers.js';
import { MOST_EFFORT } from './pricing/pricer.js';
import { coldStart, relax, roundUp, serversAt, type Relaxation, type WarmStart } from './relaxation.js';

/** What one clique's LP may cost before the other cliques have had their turn. */
const INSTANT_ALLOWANCE = 1e9;
/** The parts of the LP's prices that `boundRoughly` tries to prove, in turn. */
const ROUGH_PARTS = [0.85, 0.92, 0.96];
/** A window with more items is passed over. */
const MOST_ITEMS = 400;
/** In cliques. */
const SHORTEST_WINDOW = 3;
/** In the first round: the windows of each length, the work to color one by local search, and the work to bound it. */
const FIRST_WINDOWS = 2;
const FIRST_PATIENCE = 3e6;
const WINDOW_ALLOWANCE = 1e8;

export function boundPacking(packing: Packing, start: WarmStart, lower: LowerBound): Task<Relaxation> {
  return relax(packing, start, {
    enough: (value) => roundUp(value) <= lower.target,
    wants: (likely) => likely > lower.target,
    onBound(bound, proof) {
      if (bound > lower.value) lower.raise(priceCertificate(packing, bound, proof));
    },
  });
}

/** Where the bound is far under the LP, proves a good part of it first. Lower prices are much quicker to prove. */
export function* boundRoughly(packing: Packing, { prices }: WarmStart, lower: LowerBound): Task {
  if (!prices || prices.areProven) return;
  for (const part of ROUGH_PARTS) {
    const byKind = prices.byKind.map((price) => Math.floor(part * price));
    if (serversAt(packing, byKind) <= lower.target + 1) continue;
    const priced = yield* within(INSTANT_ALLOWANCE, new KnapsackPricer(packing).search(byKind, MOST_EFFORT));
    if (!priced?.isComplete) return;
    // The search has cut the prices to where they hold.
    const bound = Math.ceil(serversAt(packing, byKind));
    if (bound > lower.value) lower.raise(priceCertificate(packing, bound, byKind));
  }
}

/** Solves the pattern LP of each maximal clique: first the heaviest, and those where the local search is stuck. */
export function* boundInstants(stretch: Stretch, lower: LowerBound): Task {
  const { core, cliqueTimes, searchFailures } = stretch;
  const loads = stretch.cliqueLoads();
  let waiting = range(cliqueTimes.length);
  for (let allowance = INSTANT_ALLOWANCE; waiting.length > 0; allowance *= 4) {
    const unfinished: number[] = [];
    for (let turn = 0; waiting.length > 0; turn++) {
      const countsFailures = turn % 2 === 1;
      const clique = bestBy(waiting, (other) => loads[other] + (countsFailures ? searchFailures[other] : 0));
      waiting.splice(waiting.indexOf(clique), 1);
      const items = activeAt(core, cliqueTimes[clique]);
      yield 2 * core.size + 20 * waiting.length + 500 * items.length;
      const serversInUse = new Set(items.map((item) => stretch.colors[item])).size;
      const packing = serversInUse > lower.target && packingOf(core, items);
      if (!packing) continue;
      const start = coldStart(patternsOf(packing, stretch.colors));
      const solved = yield* within(allowance, boundPacking(packing, start, lower));
      if (!solved) unfinished.push(clique);
    }
    waiting = unfinished;
  }
}

/** Items that need not overlap, as a packing. Undefined if one server can hold too many sets of them. */
export function* windowOf(core: Core, items: readonly number[]): Task<Packing | undefined> {
  const layers = yield* layersOf(core, items);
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
  const last = searchFailures.length - length;
  const firsts = range(Math.ceil(last / step) + 1).map((index) => Math.min(index * step, last));
  const failuresIn = new Map(firsts.map((at) => [at, sum(searchFailures.subarray(at, at + length))]));
  return firsts.sort((a, b) => failuresIn.get(b)! - failuresIn.get(a)!);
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
    // If the local search puts them on so many servers, they prove no more.
    const { target } = lower;
    const colors = items.map((item) => stretch.colors[item]);
    const window = new Stretch(restrict(core, items), colors);
    yield 3000 * items.length;
    const search = improveColoring(window, random, () => target);
    const isOpen = (): boolean => window.upper > target;
    yield* within(FIRST_PATIENCE * scale, during(isOpen, search));
    if (!isOpen()) return true;
    return yield* within(WINDOW_ALLOWANCE * scale, boundOverTime(stretch, items, lower));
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
