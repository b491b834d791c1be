// Busy time on a stretch whose graph would be too large: it is cut into windows of time, whose bounds add up.
import { firstIndex, range } from '../../model/arrays.js';
import type { Task } from '../task.js';
import type { BoundTree, Case } from './case.js';
import { periodGraphOf, type GraphLimits } from './lp/graph.js';
import { modelOf } from './lp/model.js';
import { BranchAndCut } from './search/branch-and-cut.js';
import { partOf, type Span } from './span.js';
import { CostStretch } from './stretch.js';

const WINDOW_LIMITS: GraphLimits = { nodes: 2e6, nodesInLayer: 5e4 };
const MOST_ITEMS = 5000;

/** The slices from `first` on, for as long as their graph stays within the limits. */
function* longestWindow(span: Span, first: number) {
  const { from, to, core, lengths } = span;
  const firstNew = firstIndex(0, core.size, (item) => from[item] > first);
  let end = from[firstNew + MOST_ITEMS] ?? lengths.length;
  while (end > first) {
    const endItem = firstIndex(0, core.size, (item) => from[item] >= end);
    const items = range(endItem).filter((item) => to[item] > first);
    const window = partOf(span, items, first, end);
    yield 20 * endItem + 500 * items.length;
    const graph = yield* periodGraphOf(window, WINDOW_LIMITS);
    if (!('overflowsAt' in graph)) return { items, end, model: modelOf(window, graph) };
    end = first + window.from[graph.overflowsAt];
  }
  return undefined;
}

/** Solves the period LP of one window after another. Their colorings are offered too, joined at the cuts. */
export function* searchWindows(stretch: CostStretch, own: Case): Task {
  const { span } = stretch;
  const trees: BoundTree[] = [];
  let gain = 0n;
  let bound = stretch.costOfNeeds;
  let first = 0;
  // Where even one slice is too crowded, ever more are passed over.
  let skipped = 1;
  while (first < span.lengths.length) {
    const found = yield* longestWindow(span, first);
    if (!found) {
      first += skipped;
      skipped *= 2;
      continue;
    }
    const { items, end, model } = found;
    const window = new CostStretch(model.span, 0, items.length, end - first);
    const before = stretch.bestWithin(Infinity)!.colors;
    window.keepIfBetter(items.map((item) => before[item]));
    const search = new BranchAndCut(model, {
      mostServers: Infinity,
      target: () => window.bestWithin(Infinity)!.cost,
      offer: (colors) => window.offer(colors),
    });
    const tree = { span: model.span, unitsPerTick: model.unitsPerTick, root: search.root };
    const earlier = { bound, trees: [...trees] };
    for (const work of search.boundWithoutCuts()) {
      gain = tree.root.bound - window.costOfNeeds;
      if (gain > 0n && earlier.bound + gain > bound) {
        bound = earlier.bound + gain;
        trees[earlier.trees.length] = tree;
        own.offer(stretch, { bound, trees: [...trees] });
      }
      yield work;
    }
    // Requests that start in the window and meet after it also meet in it, so their colors stay valid.
    const colors = stretch.bestWithin(Infinity)!.colors.slice();
    for (const [at, item] of items.entries())
      if (span.from[item] >= first) colors[item] = stretch.size + window.bestWithin(Infinity)!.colors[at];
    stretch.keepIfBetter(colors);
    yield 1000 * stretch.size;
    first = end;
    skipped = 1;
  }
}
