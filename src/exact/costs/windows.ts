// A stretch whose graph would be too large is cut into windows of time. Each gives a coloring, and for busy time a bound.
import { firstIndex, range } from '../../model/arrays.js';
import type { Task } from '../task.js';
import type { Case } from './case.js';
import { periodGraphOf, type GraphLimits } from './lp/graph.js';
import { modelOf, type PeriodModel } from './lp/model.js';
import { BranchAndCut, type SearchGoal, type SearchSettings } from './search/branch-and-cut.js';
import type { BoundTree } from './search/tree.js';
import { costOfNeeds, partOf, type Horizon } from './horizon.js';
import { CostStretch } from './stretch.js';

/** No more than this many start in one window. */
const MOST_ITEMS = 3000;

interface Window {
  /** As the stretch counts them. */
  readonly items: readonly number[];
  readonly model: PeriodModel;
}

/** The slices from `first` on, for as long as their graph stays within the limits. */
function* longestWindow(horizon: Horizon, first: number, limits: GraphLimits): Task<Window | undefined> {
  const { from, to, core, lengths } = horizon;
  const firstFrom = (slice: number): number => firstIndex(0, core.size, (item) => from[item] >= slice);
  let end = from[firstFrom(first + 1) + MOST_ITEMS] ?? lengths.length;
  while (end > first) {
    const items = range(firstFrom(end)).filter((item) => to[item] > first);
    const part = partOf(horizon, items, first, end);
    yield 20 * core.size + 500 * items.length;
    const graph = yield* periodGraphOf(part, limits);
    if (!('overflowsAt' in graph)) return { items, model: modelOf(part, graph) };
    end = first + part.from[graph.overflowsAt];
  }
  return undefined;
}

/** Solves one window after another. Their colorings are offered too, joined at the cuts. */
export function* searchWindows(
  stretch: CostStretch,
  serverCase: Case,
  limits: GraphLimits,
  settings: SearchSettings,
): Task {
  const { horizon } = stretch;
  const bestColors = (own: CostStretch): Int32Array => own.bestWithin(Infinity)!.colors;
  const joined = [...bestColors(stretch)];
  const trees: BoundTree[] = [];
  // Where even one slice is too crowded, ever more are passed over.
  let skipped = 1;
  for (let first = 0; first < horizon.lengths.length;) {
    const found = yield* longestWindow(horizon, first, limits);
    if (!found) {
      first += skipped;
      skipped *= 2;
      continue;
    }
    const { items, model } = found;
    const window = new CostStretch(model.horizon, 0, items.length, model.horizon.lengths.length);
    window.keepIfBetter(items.map((item) => bestColors(stretch)[item]));
    const place = trees.length;
    const goal: SearchGoal = {
      mostServers: Infinity,
      target: () => window.bestWithin(Infinity)!.cost,
      onColoring: (colors) => window.offer(colors),
      onBound(tree) {
        // A busy period that is cut would fire up twice.
        if (horizon.opening > 0n) return;
        trees[place] = tree;
        serverCase.offer(stretch, { bound: boundByWindows(stretch, trees), trees: [...trees] });
      },
    };
    yield* new BranchAndCut(model, goal, settings).run();

    // Requests that start in the window and meet after it also meet in it, so their colors stay valid.
    const unused = stretch.size * (first + 1);
    for (const [at, item] of items.entries())
      if (horizon.from[item] >= first) joined[item] = unused + bestColors(window)[at];
    stretch.keepIfBetter(joined);
    yield 1000 * stretch.size;
    first += model.horizon.lengths.length;
    skipped = 1;
  }
}

function boundByWindows(stretch: CostStretch, trees: readonly BoundTree[]): bigint {
  return trees.reduce((total, tree) => total + tree.bound - costOfNeeds(tree.horizon), stretch.costOfNeeds);
}
