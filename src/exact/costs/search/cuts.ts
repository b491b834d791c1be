// Cuts for the period LP: cliques whose items the solution spreads over fewer periods than they need.
import type { Task } from '../../task.js';
import type { SmoothedDual } from '../lp/smoothed-dual.js';
import { NeedMeter } from '../need.js';
import { visitPackings, type HeldSet } from './fractional-packing.js';

const LEAST_SHORTFALL = 0.15;
const MOST_ITEMS = 14;
/** A larger clique replaces a smaller one only if it falls short by this much more. */
const CLEARLY_MORE = 0.05;
/** A set with more than this amount is whole, and no cut starts from it. */
const WHOLE = 0.95;

interface Cut {
  readonly items: readonly number[];
  readonly need: number;
  readonly shortfall: number;
}

/** Grows a clique from one item, always by that which adds least to the periods that hold the clique. */
function grownFrom(
  seed: number,
  setsOf: ReadonlyMap<number, readonly HeldSet[]>,
  meter: NeedMeter,
): { cut?: Cut; work: number } {
  const items: number[] = [];
  const counted = new Set<HeldSet>();
  // The items that share a set with the clique, each with how much of it lies in those sets.
  const neighbors = new Map([[seed, 0]]);
  let count = 0;
  let cut: Cut | undefined;
  let work = 0;
  while (neighbors.size > 0 && items.length < MOST_ITEMS) {
    let item = seed;
    let most = -1;
    for (const [other, shared] of neighbors) {
      if (shared <= most) continue;
      item = other;
      most = shared;
    }
    neighbors.delete(item);
    items.push(item);
    meter.add(item);
    for (const set of setsOf.get(item)!) {
      if (counted.has(set)) continue;
      counted.add(set);
      count += set.amount;
      for (const other of set.items)
        if (other !== item) neighbors.set(other, (neighbors.get(other) ?? 0) + set.amount);
      work += 150;
    }
    const shortfall = meter.need - count;
    const toPass = cut ? cut.shortfall + CLEARLY_MORE : LEAST_SHORTFALL;
    if (shortfall > toPass) cut = { items: items.toSorted((a, b) => a - b), need: meter.need, shortfall };
    work += 400 + 10 * neighbors.size;
  }
  for (const item of items) meter.add(item, -1);
  return { cut, work };
}

/** The cuts that a greedy search finds at the dual's last point, the strongest first. */
export function* findCuts(dual: SmoothedDual): Task<Cut[]> {
  const meter = new NeedMeter(dual.model.horizon.core);
  const cuts = new Map<string, Cut>();
  yield* visitPackings(dual, (sets, firstNew) => {
    const setsOf = new Map<number, HeldSet[]>();
    for (const set of sets) {
      for (const item of set.items) {
        if (!setsOf.has(item)) setsOf.set(item, []);
        setsOf.get(item)!.push(set);
      }
    }
    // A cut without a new item was there to be found at an earlier clique.
    const changed = sets.filter(({ items, amount }) => amount < WHOLE && items.at(-1)! >= firstNew);
    let total = 300 * sets.length;
    for (const seed of new Set(changed.flatMap(({ items }) => items))) {
      const { cut, work } = grownFrom(seed, setsOf, meter);
      if (cut && cut.need < cut.items.length) cuts.set(cut.items.join(), cut);
      total += work;
    }
    return total;
  });
  return [...cuts.values()].sort((a, b) => b.shortfall - a.shortfall || a.items.length - b.items.length);
}
