// For a cost, a stretch is a set of requests that can share no busy period with any other. Their costs add up.
import { bestBy, groupBy, range } from '../../model/arrays.js';
import { periodsOfServer } from '../../model/costs.js';
import { Heap } from '../../model/heap.js';
import { overloadedSets } from '../stretch.js';
import { costOfNeeds, partOf, type Horizon } from './horizon.js';

/** Colors by item, counted from 0, and what their busy periods cost in ticks. */
export interface StretchColoring {
  readonly colors: Int32Array;
  readonly servers: number;
  readonly cost: bigint;
}

/** Splits a horizon wherever nothing is present. Where opening is free, it also splits where requests only touch. */
export function stretchesOf(whole: Horizon): CostStretch[] {
  const { from, to, opening, core } = whole;
  const stretches: CostStretch[] = [];
  let firstItem = 0;
  let end = 0;
  for (let item = 0; item < core.size; item++) {
    end = Math.max(end, to[item]);
    const nextStart = from[item + 1] ?? Infinity;
    const isJoined = nextStart < end || (nextStart === end && opening > 0n);
    if (isJoined) continue;
    stretches.push(new CostStretch(whole, firstItem, item + 1 - firstItem, end));
    firstItem = item + 1;
  }
  return stretches;
}

/** A stretch with its best colorings so far. */
export class CostStretch {
  /** The cost that the needs of its slices show. */
  costOfNeeds: bigint;
  readonly firstSlice: number;
  /** None has both more servers and a higher cost than another. */
  private colorings: StretchColoring[] = [];
  private ownHorizon?: Horizon;

  constructor(
    private readonly whole: Horizon,
    readonly firstItem: number,
    readonly size: number,
    readonly endSlice: number,
  ) {
    this.firstSlice = whole.from[firstItem];
    this.costOfNeeds = costOfNeeds(whole, this.firstSlice, endSlice);
  }

  /** A trace has thousands of stretches, so this is built only for work on one. */
  get horizon(): Horizon {
    const items = (): number[] => range(this.size).map((item) => this.firstItem + item);
    this.ownHorizon ??= partOf(this.whole, items(), this.firstSlice, this.endSlice);
    return this.ownHorizon;
  }

  get fewestServers(): number {
    return bestBy(this.colorings, ({ servers }) => -servers).servers;
  }

  /** The cheapest coloring that is known on at most so many servers. */
  bestWithin(mostServers: number): StretchColoring | undefined {
    return this.colorings.find(({ servers }) => servers <= mostServers);
  }

  /** Takes a coloring that is valid for the core's amounts, unless it only fits because they were rounded. */
  offer(colors: Int32Array): void {
    const { core } = this.horizon;
    if (!core.rounding || overloadedSets(core, colors).length === 0) this.keepIfBetter(colors);
  }

  /** Takes a coloring that is known to be valid. Colors may be any numbers, such as one for each busy period. */
  keepIfBetter(colors: ArrayLike<number>): void {
    const offered = this.onFewestServers(colors);
    const rival = this.bestWithin(offered.servers);
    if (rival && rival.cost <= offered.cost) return;
    const others = this.colorings.filter((old) => old.servers < offered.servers || old.cost < offered.cost);
    this.colorings = [...others, offered].sort((a, b) => b.servers - a.servers);
  }

  /** Deals out a coloring's busy periods again. Each takes the server that fell idle last, which may join the two. */
  private onFewestServers(given: ArrayLike<number>): StretchColoring {
    const { lengths, opening } = this.whole;
    const start = this.whole.from.subarray(this.firstItem);
    const end = this.whole.to.subarray(this.firstItem);
    const servers = [...groupBy(range(this.size), (item) => given[item]).values()];
    const periods = servers.flatMap((items) => periodsOfServer({ start, end }, items));
    periods.sort((a, b) => a.first - b.first);
    const lengthUpTo = [0n];
    for (let slice = this.firstSlice; slice < this.endSlice; slice++)
      lengthUpTo.push(lengthUpTo.at(-1)! + lengths[slice]);

    const colors = new Int32Array(this.size);
    const busy = new Heap();
    const idle: number[] = [];
    const idleSince: number[] = [];
    let cost = 0n;
    for (const { first, last, members } of periods) {
      while (busy.size > 0 && busy.leastKey <= start[first]) idle.push(busy.pop());
      const server = idle.pop() ?? idleSince.length;
      if (idleSince[server] !== start[first]) cost += opening;
      cost += lengthUpTo[end[last] - this.firstSlice] - lengthUpTo[start[first] - this.firstSlice];
      idleSince[server] = end[last];
      busy.push(end[last], server);
      for (const item of members) colors[item] = server;
    }
    return { colors, servers: idleSince.length, cost };
  }
}
