import { largest, range, sum } from '../../model/arrays.js';
import type { Task } from '../task.js';
import { patternFitsExactly, type Packing, type Pattern } from './packing.js';

/** Each level of effort has a finer table of bounds, and more steps for each first kind. */
const EFFORTS = [
  { grid: 300, steps: 3e3 },
  { grid: 2000, steps: 5e4 },
  { grid: 10_000, steps: 1e6 },
  { grid: 100_000, steps: 3e7 },
];
export const MOST_EFFORT = EFFORTS.length - 1;
const TABLE_CELLS = 4e6;

export interface Priced {
  /** Patterns worth more than the threshold. */
  readonly patterns: Pattern[];
  /** No pattern is worth more. Undefined if the search was cut short. */
  readonly most?: number;
}

/** Each kind's mean share of the shared resources, the busier ones counting more. A pattern's sizes add up to at most 1. */
function sizesOf({ core, capacity, kinds }: Packing): number[] {
  const loads = range(core.shared).map(
    (index) => sum(kinds.map((kind) => kind.amounts[index] * kind.copies.length)) / capacity[index],
  );
  const busiest = largest(loads) || 1;
  const weights = loads.map((load) => (load / busiest) * (load / busiest));
  const total = sum(weights) || 1;
  return kinds.map(
    ({ amounts }) => sum(weights.map((weight, index) => (weight * amounts[index]) / capacity[index])) / total,
  );
}

/**
 * Finds the patterns that are worth most at whole prices: a depth-first search over kinds, bounded by a knapsack table
 * on their sizes rounded down to a grid. All sums are whole numbers, so `most` is exact.
 */
export class Pricer {
  readonly shares: readonly number[];
  private readonly dimensions: number;
  private readonly free: Float64Array;
  /** The search's kinds, most valuable for their size first. The arrays below go by this order. */
  private order: number[] = [];
  private readonly amounts: Float64Array;
  private readonly price: Float64Array;
  private readonly size: Int32Array;
  private readonly copies: Int32Array;
  /** By kind: how many chosen kinds keep it away. */
  private readonly barred: Int32Array;
  private readonly candidates: Int32Array[] = [];
  private readonly chosen: number[] = [];
  private table = new Float64Array();
  private stride = 0;
  private bar = 0;
  private best?: Pattern;
  private steps = 0;

  constructor(private readonly packing: Packing) {
    const count = packing.kinds.length;
    this.shares = sizesOf(packing);
    this.dimensions = packing.capacity.length;
    this.free = packing.capacity.slice();
    this.amounts = new Float64Array(count * this.dimensions);
    this.price = new Float64Array(count);
    this.size = new Int32Array(count);
    this.copies = new Int32Array(count);
    this.barred = new Int32Array(count);
  }

  /** Returns, for variety, a good pattern for each kind that can come first. */
  *search(prices: readonly number[], threshold: number, effort: number): Task<Priced> {
    const grid = this.prepare(prices, EFFORTS[effort].grid);
    const count = this.order.length;
    const all = Int32Array.from(range(count));
    const patterns: Pattern[] = [];
    let work = 2 * count * grid + 300 * count;
    let most = threshold;
    let complete = true;
    for (let first = 0; first < count; first++) {
      this.bar = Math.floor((threshold + most) / 2);
      this.best = undefined;
      this.steps = EFFORTS[effort].steps;
      this.take(all, first, count, 0, grid, 0);
      if (this.best) patterns.push(this.best);
      most = Math.max(most, this.bar);
      complete &&= this.steps > 0;
      work += 4 * (EFFORTS[effort].steps - this.steps);
      if (work > 1e5 || first === count - 1) {
        yield work;
        work = 0;
      }
    }
    return { patterns, most: complete ? most : undefined };
  }

  private prepare(prices: readonly number[], finest: number): number {
    const { kinds, capacity, core } = this.packing;
    const { shares } = this;
    this.order = range(kinds.length).filter((kind) => prices[kind] > 0 && kinds[kind].copies.length > 0);
    this.order.sort((a, b) => prices[b] * (shares[a] + 1e-6) - prices[a] * (shares[b] + 1e-6));
    const count = this.order.length;
    const grid = Math.min(
      finest,
      Math.floor(TABLE_CELLS / (count + 1)),
      core.shared === 1 ? capacity[0] : 1000,
    );
    const stride = (this.stride = grid + 1);
    if (this.table.length < (count + 1) * stride) this.table = new Float64Array((count + 1) * stride);
    const { table } = this;
    table.fill(0, count * stride, (count + 1) * stride);
    for (let at = count - 1; at >= 0; at--) {
      const kind = this.order[at];
      // Float error cannot add a whole unit to a pattern's sizes, so they stay within the grid.
      const size = (this.size[at] = Math.floor(shares[kind] * grid + 1e-9));
      const price = (this.price[at] = prices[kind]);
      this.copies[at] = kinds[kind].copies.length;
      this.amounts.set(kinds[kind].amounts, at * this.dimensions);
      table.copyWithin(at * stride, (at + 1) * stride, (at + 2) * stride);
      for (
        let left = this.copies[at], batch = 1;
        left > 0 && batch * size <= grid;
        left -= batch, batch = Math.min(2 * batch, left)
      ) {
        const shift = batch * size;
        for (let cell = at * stride + grid; cell >= at * stride + shift; cell--) {
          const worth = table[cell - shift] + batch * price;
          if (worth > table[cell]) table[cell] = worth;
        }
      }
    }
    return grid;
  }

  private fits(at: number): boolean {
    const { free, amounts, dimensions } = this;
    for (let index = 0; index < dimensions; index++)
      if (amounts[at * dimensions + index] > free[index]) return false;
    return this.barred[this.order[at]] === 0;
  }

  private shift(at: number, sign: number): void {
    const { free, amounts, dimensions } = this;
    for (let index = 0; index < dimensions; index++) free[index] -= sign * amounts[at * dimensions + index];
    const { apart } = this.packing.kinds[this.order[at]];
    for (let index = 0; index < apart.length; index++) this.barred[apart[index]] += sign;
    if (sign > 0) this.chosen.push(this.order[at]);
    else this.chosen.pop();
  }

  /** Tries each number of copies of `list[position]`, then the rest of the list. */
  private take(
    list: Int32Array,
    position: number,
    length: number,
    depth: number,
    room: number,
    worth: number,
  ): void {
    const { table, stride } = this;
    const at = list[position];
    const size = this.size[at];
    let taken = 0;
    for (; taken < this.copies[at] && (taken + 1) * size <= room && this.fits(at); taken++) this.shift(at, 1);
    for (; taken > 0; taken--, this.shift(at, -1)) {
      const left = room - taken * size;
      const total = worth + taken * this.price[at];
      if (--this.steps <= 0 || total + table[(at + 1) * stride + left] <= this.bar) continue;
      if (total > this.bar && !this.record(total)) continue;
      const next = (this.candidates[depth] ??= new Int32Array(this.price.length));
      let count = 0;
      let index = position + 1;
      for (; index < length; index++) {
        if (this.fits(list[index])) next[count++] = list[index];
      }
      this.steps -= index - position;
      for (index = 0; index < count && this.steps > 0; index++) {
        const other = next[index];
        if (total + table[other * stride + left] <= this.bar) break;
        const rest = left - this.size[other];
        // One copy and then this kind again bounds any number of copies.
        const row = this.copies[other] > 1 ? other : other + 1;
        if (rest >= 0 && total + this.price[other] + table[row * stride + rest] > this.bar) {
          this.steps -= 5;
          this.take(next, index, count, depth + 1, left, total);
        }
      }
    }
  }

  /** Keeps the chosen kinds as the best pattern. False if they only fit by rounded amounts. */
  private record(worth: number): boolean {
    if (this.packing.core.rounding) {
      this.steps -= 100;
      if (!patternFitsExactly(this.packing, this.chosen)) return false;
    }
    this.bar = worth;
    this.best = this.chosen.toSorted((a, b) => a - b);
    return true;
  }
}
