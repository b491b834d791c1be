// One step of ruin and recreate (Schrimpf et al., 2000): some requests are taken off their servers, and each is put
// back where it adds least. A worse result may stay, as in annealing.
import { range, sum } from '../../../model/arrays.js';
import type { Random } from '../../../model/random.js';
import { approximate } from '../../../model/rational.js';
import { NONE, ServerLoads, type Demands } from '../../local-search/server-loads.js';
import type { Horizon } from '../horizon.js';
import { itemsToRuin } from './ruin.js';

/** A request passes over a server with about this chance, so that steps differ. */
const BLINK = 0.02;
/** With fire-ups, the search earns this part of one for keeping a server busy for a mean request. That narrows gaps. */
const REWARD_FOR_BUSY = 0.03;

export class RuinAndRecreate {
  readonly loads: ServerLoads;
  /** Against the coloring that it began with. */
  cost = 0;
  private readonly opening: number;
  /** By instant: the length of all earlier slices, as a part of the whole. With fire-ups it falls a little instead. */
  private readonly time: Float64Array;

  /** It starts with no request placed. */
  constructor(
    { lengths, opening }: Horizon,
    demands: Demands,
    servers: number,
    private readonly random: Random,
  ) {
    const whole = lengths.reduce((total, length) => total + length, opening);
    const meanSlices = (sum(demands.to) - sum(demands.from)) / demands.size;
    this.opening = approximate({ num: opening, den: whole });
    const reward = (this.opening * REWARD_FOR_BUSY) / meanSlices;
    this.time = new Float64Array(lengths.length + 1);
    for (const [slice, num] of lengths.entries())
      this.time[slice + 1] = this.time[slice] + approximate({ num, den: whole }) - reward;
    this.loads = new ServerLoads(demands, servers);
  }

  /** For a coloring from nothing. Long requests shape the busy time, and fire-ups are saved by going on from the last. */
  buildingOrder(): number[] {
    const items = range(this.loads.demands.size);
    return this.opening > 0 ? items : items.sort((a, b) => this.costAlone(b) - this.costAlone(a));
  }

  /** `heat` is the part of the typical cost by which a step may commonly be worse. */
  step(heat: number): void {
    const { loads, random } = this;
    const items = itemsToRuin(loads, random);
    const former = items.map((item) => loads.colors[item]);
    let change = 0;
    for (const item of items) {
      const server = loads.colors[item];
      loads.move(item, NONE);
      change -= this.addedCost(item, server);
    }
    const alone = items.map((item) => this.costAlone(item)).sort((a, b) => a - b);
    const allowed = -heat * alone[alone.length >> 1] * Math.log(1 - random.float());
    for (const item of this.inSomeOrder(items)) {
      change += this.putBack(item);
      // With an opening cost, a later request may still join two periods.
      if (change > allowed + this.opening * items.length) break;
    }
    loads.work += 1500 + 300 * items.length;
    if (change <= allowed && items.every((item) => loads.colors[item] !== NONE)) {
      this.cost += change;
      return;
    }
    for (const [at, item] of items.entries())
      if (loads.colors[item] !== former[at]) loads.move(item, former[at]);
  }

  private costAlone(item: number): number {
    const { from, to } = this.loads.demands;
    return this.opening + this.time[to[item]] - this.time[from[item]];
  }

  /** The longest first, or the largest, the earliest, the last to end, or by chance. */
  private inSomeOrder(items: readonly number[]): number[] {
    const { share, from, to } = this.loads.demands;
    const length = (item: number): number =>
      this.opening > 0 ? to[item] - from[item] : this.costAlone(item);
    const keys = [
      length,
      (item: number) => length(item) * share[item],
      (item: number) => -item,
      (item: number) => to[item],
    ];
    const choice = this.random.int(0, keys.length);
    if (choice === keys.length) return this.random.shuffle(items);
    return items.toSorted((a, b) => keys[choice](b) - keys[choice](a));
  }

  /** Returns the cost that it adds, which is infinite if it fits nowhere. */
  putBack(item: number, mayBlink = true): number {
    const { loads, random } = this;
    const servers = loads.mostServers;
    const first = random.int(0, servers - 1);
    const blinked = mayBlink && random.float() < BLINK * servers ? random.int(0, servers - 1) : NONE;
    let best = NONE;
    let least = Infinity;
    for (let turn = 0; turn < servers; turn++) {
      const server = (first + turn) % servers;
      if (server === blinked || !this.fits(item, server)) continue;
      const cost = this.addedCost(item, server);
      if (cost >= least) continue;
      best = server;
      least = cost;
    }
    if (best !== NONE) loads.move(item, best);
    return least;
  }

  private fits(item: number, server: number): boolean {
    const { loads } = this;
    const { from, to, width, resource, amount } = loads.demands;
    for (let slice = from[item]; slice < to[item];) {
      const segment = loads.segmentAt(server, slice);
      loads.work += 10 + 3 * width;
      for (let cell = item * width; cell < (item + 1) * width; cell++)
        if (loads.excess[segment * loads.resources + resource[cell]] + amount[cell] > 0) return false;
      slice = loads.end[segment];
    }
    return true;
  }

  /** The idle time that an item would fill, and its own opening, less one for each period that it joins. */
  private addedCost(item: number, server: number): number {
    const { loads, time, opening } = this;
    const from = loads.demands.from[item];
    const to = loads.demands.to[item];
    let cost = opening;
    let wasBusy = false;
    for (let slice = Math.max(0, from - 1); slice <= to && slice < loads.demands.cliques;) {
      const segment = loads.segmentAt(server, slice);
      const end = loads.end[segment];
      const isBusy = loads.items[segment].length > 0;
      if (!isBusy) cost += time[Math.max(from, Math.min(to, end))] - time[Math.max(from, slice)];
      else if (!wasBusy) cost -= opening;
      wasBusy = isBusy;
      slice = end;
      loads.work += 15;
    }
    return cost;
  }
}
