// From a point of the dual to a bound that holds: its numbers are made whole, and prices are cut until no period is
// worth more than it is charged. Floats add such numbers exactly, so no bound rests on the ascent's arithmetic.
import { ceil } from '../../../model/rational.js';
import type { Clique } from './cliques.js';
import type { SmoothedDual } from './smoothed-dual.js';

/** No sum along a period may come near the largest whole number that a float holds. */
const MOST_IN_ALL = 2 ** 50;

/** Whole prices by item and charges by row, at which no period is worth more than its opening and its charges. */
export interface ProvenPrices {
  /** In ticks. No coloring within the limits of the rows costs less. */
  readonly bound: bigint;
  readonly prices: Float64Array;
  readonly charges: Float64Array;
  readonly cliques: readonly Clique[];
}

/** Overwrites the dual's `worth`. Undefined if the point has run too far to be exact. */
export function provePrices(dual: SmoothedDual, point: Float64Array): ProvenPrices | undefined {
  const { model, rows, worth } = dual;
  const items = model.horizon.core.size;
  const slices = model.lengths.length;
  const whole = point.map(Math.round);
  const charges = whole.slice(items).map((credit) => 0 - credit);
  worth[0] = 0;
  for (let slice = 0; slice < slices; slice++) {
    charges[slice] += Math.floor(model.lengths[slice]);
    worth[slice + 1] = worth[slice] - charges[slice];
  }
  dual.spreadCredits(whole, 1);
  const prices = whole.slice(0, items);
  cutPrices(dual, prices);

  // To cut a huge price is inexact too, even if what is left of it is small.
  let inAll = 0;
  for (const [item, price] of prices.entries()) inAll += Math.max(Math.abs(price), Math.abs(whole[item]));
  for (const [row, charge] of charges.entries())
    inAll += Math.abs(charge) * (row < slices ? 1 : 2 * rows.cliques[row - slices].items.length);
  if (!(inAll < MOST_IN_ALL)) return undefined;
  return { bound: boundAt(dual, prices, charges), prices, charges, cliques: rows.cliques };
}

/** A period that opens with an item holds only later ones besides, so one pass back settles every price. */
function cutPrices({ model, worth, fullPrices, forfeits, rows }: SmoothedDual, prices: Float64Array): void {
  const { arcs, firstNode } = model.graph;
  const hasCliques = rows.cliques.length > 0;
  for (let item = prices.length - 1; item >= 0; item--) {
    const opener = firstNode[item];
    const most = Math.floor(model.opening) + worth[model.horizon.from[item]] - worth[arcs[2 * opener]];
    const price = Math.min(fullPrices[item], most);
    prices[item] -= fullPrices[item] - price;
    for (let node = firstNode[item + 1] - 1; node > opener; node--) {
      const ifTaken = worth[arcs[2 * node]] + (hasCliques ? price - forfeits[node] : price);
      const ifSkipped = worth[arcs[2 * node + 1]];
      worth[node] = ifTaken > ifSkipped ? ifTaken : ifSkipped;
    }
  }
}

/** The prices, and for each row what its periods cost beyond their charge, at the count that makes this least. */
function boundAt({ model, rows }: SmoothedDual, prices: Float64Array, charges: Float64Array): bigint {
  const { unitsPerTick, step, horizon } = model;
  let total = BigInt(prices.reduce((sum, price) => sum + price, 0)) * unitsPerTick.den;
  for (let row = 0; row < charges.length; row++) {
    const beyond = (horizon.lengths[row] ?? 0n) * unitsPerTick.num - BigInt(charges[row]) * unitsPerTick.den;
    total += beyond * BigInt(beyond > 0n ? rows.least[row] : rows.most[row]);
  }
  return step * ceil({ num: total, den: step * unitsPerTick.num });
}

/** With no prices and no charges, the bound is the length of each slice times its least count. */
export function withoutPrices(dual: SmoothedDual): ProvenPrices {
  const prices = new Float64Array(dual.model.horizon.core.size);
  const charges = new Float64Array(dual.model.lengths.length);
  return { bound: boundAt(dual, prices, charges), prices, charges, cliques: [] };
}
