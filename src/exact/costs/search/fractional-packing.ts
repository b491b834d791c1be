// What the LP's solution looks like at one instant: which sets of items share a server, and in what fractions.
import type { SmoothedDual } from '../lp/smoothed-dual.js';
import type { Task } from '../../task.js';

/** Periods of less weight are not followed. */
const LEAST_AMOUNT = 2e-3;

/** Periods that hold the same items, in ascending order, and how much of them the solution has. */
export interface HeldSet {
  readonly items: readonly number[];
  amount: number;
}

/** Calls `visit` at each maximal clique, with the first item that has arrived since the last. It returns its work. */
export function* visitPackings(
  { model, taking }: SmoothedDual,
  visit: (sets: readonly HeldSet[], firstNew: number) => number,
): Task {
  const { arcs, firstNode } = model.graph;
  const { from, to } = model.horizon;
  type Reached = HeldSet & { node: number };
  let sets: Reached[] = [];
  let firstNew = 0;
  for (let item = 0; item < from.length; item++) {
    const opener = firstNode[item];
    const end = firstNode[item + 1];
    const taken: Reached[] = [];
    for (const set of [...sets, { items: [], amount: 1, node: opener }]) {
      if (set.node < opener || set.node >= end) continue;
      const amount = set.amount * taking[set.node];
      if (amount > LEAST_AMOUNT)
        taken.push({ items: [...set.items, item], amount, node: arcs[2 * set.node] });
      set.amount -= amount;
      set.node = arcs[2 * set.node + 1];
    }
    sets = [...sets.filter(({ amount }) => amount > LEAST_AMOUNT), ...taken];
    const nextStart = from[item + 1] ?? Infinity;
    const hasLeft = (other: number): boolean => to[other] <= nextStart;
    yield 500 + 40 * sets.length;
    if (!sets.some(({ items }) => items.some(hasLeft))) continue;

    const work = visit(sets, firstNew);
    firstNew = item + 1;
    const merged = new Map<string, Reached>();
    for (const { items, amount, node } of sets) {
      const staying = items.filter((other) => !hasLeft(other));
      if (staying.length === 0 && node < opener) continue;
      const same = merged.get(staying.join());
      if (same) same.amount += amount;
      else merged.set(staying.join(), { items: staying, amount, node });
    }
    sets = [...merged.values()];
    yield work + 400 * sets.length;
  }
}
