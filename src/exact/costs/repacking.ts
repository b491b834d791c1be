// The fewest servers for each slice on its own. Summed over time, that is the optimum with repacking. Where it is above
// a slice's need, it also raises that, and with it every bound on busy time.
import { demandKey, restrict } from '../../model/core.js';
import { isCertificate } from '../../model/evidence.js';
import type { Random } from '../../model/random.js';
import { LowerBound } from '../lower-bound.js';
import { exactStrategy } from '../strategy.js';
import { Stretch } from '../stretch.js';
import { during, within, type Task } from '../task.js';
import type { CostBracket } from './bracket.js';
import type { CostStretch } from './stretch.js';

/** The work for one slice in the first round. Each later round gives the open ones so many times more. */
const FIRST_ALLOWANCE = 2e6;
const GROWTH = 8;
/** Once the least busy time is proven, no round with more than this begins. */
const LAST_ALLOWANCE = 2e8;

export class Repacker {
  /** By item: equal for those that take the same amounts. */
  private readonly kinds: number[] = [];
  private readonly kindOfKey = new Map<string, number>();
  /** By the kinds of a slice's items: the fewest servers that were found for them. */
  private readonly packed = new Map<string, number>();

  constructor(
    private readonly bracket: CostBracket,
    private readonly random: Random,
  ) {}

  *run(): Task {
    const { bracket } = this;
    const { lower, upper } = bracket.repacked;
    for (
      let allowance = FIRST_ALLOWANCE;
      allowance <= LAST_ALLOWANCE || bracket.isOpen;
      allowance *= GROWTH
    ) {
      for (const stretch of bracket.stretches) yield* this.sweep(stretch, allowance);
      if (upper.every((servers, slice) => servers <= lower[slice])) return;
    }
  }

  private *sweep(stretch: CostStretch, allowance: number): Task {
    const { from, to } = this.bracket.horizon;
    const { lower, upper } = this.bracket.repacked;
    const endItem = stretch.firstItem + stretch.size;
    let items: number[] = [];
    let next = stretch.firstItem;
    for (let slice = stretch.firstSlice; slice < stretch.endSlice; slice++) {
      const staying = items.filter((item) => to[item] > slice);
      items = [...staying];
      while (next < endItem && from[next] === slice) items.push(next++);
      // Those that stay fit where they were, and each new one may take a server of its own.
      if (staying.length > 0)
        upper[slice] = Math.min(upper[slice], upper[slice - 1] + items.length - staying.length);
      yield 300 + 30 * items.length;
      if (upper[slice] > lower[slice]) yield* this.pack(stretch, slice, items, allowance);
    }
  }

  private *pack(stretch: CostStretch, slice: number, items: readonly number[], allowance: number): Task {
    const { bracket, packed } = this;
    const { lower, upper } = bracket.repacked;
    const known = stretch.bestWithin(Infinity)!.colors;
    const colors = items.map((item) => known[item - stretch.firstItem]);
    const key = Int32Array.from(items, (item) => this.kindOf(item))
      .sort()
      .join();
    upper[slice] = Math.min(upper[slice], new Set(colors).size, packed.get(key) ?? Infinity);
    yield 1000 + 150 * items.length;
    if (upper[slice] <= lower[slice]) return;

    const alone = new Stretch(restrict(bracket.core, items), colors);
    const bound = new LowerBound({ kind: 'exhausted-search', bound: lower[slice], by: 'an earlier round' });
    const isOpen = (): boolean => bound.value < Math.min(alone.upper, upper[slice]);
    yield 20_000 + 1000 * items.length;
    yield* within(allowance, during(isOpen, exactStrategy()(alone, bound, this.random)));
    upper[slice] = Math.min(upper[slice], alone.upper);
    lower[slice] = bound.evidence.bound;
    packed.set(key, upper[slice]);
    if (isCertificate(bound.evidence)) bracket.raiseNeed(stretch, slice, bound.evidence);
    if (items.length === stretch.size) stretch.keepIfBetter(alone.colors);
  }

  private kindOf(item: number): number {
    if (this.kinds[item] === undefined) {
      const key = demandKey(this.bracket.core, item);
      if (!this.kindOfKey.has(key)) this.kindOfKey.set(key, this.kindOfKey.size);
      this.kinds[item] = this.kindOfKey.get(key)!;
    }
    return this.kinds[item];
  }
}
