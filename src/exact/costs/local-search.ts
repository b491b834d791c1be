// Local search for a cheaper coloring, by ruin and recreate (Schrimpf et al., 2000). A step takes the requests around
// one instant off a few servers, and puts each back where it adds least. A worse result may stay, as in annealing.
import { totalShare } from '../../model/core.js';
import type { Random } from '../../model/random.js';
import { approximate } from '../../model/rational.js';
import { NONE, roundedUp, ServerLoads, type Demands } from '../local-search/server-loads.js';
import type { Task } from '../task.js';
import type { Span } from './span.js';
import type { Job } from './job.js';
import type { StretchColoring } from './stretch.js';
import { tune } from './tune.js';

/** A stretch that would take more is left to the other parts. */
const MOST_BYTES = 1e8;
/** Servers beyond those of the best coloring, where their number is free. */
const SPARE_SERVERS = 2;
const MOST_SERVERS_RUINED = tune('LSS', 4);
const MOST_ITEMS_RUINED = tune('LSI', 12);
/** A request passes over a server with this chance, so that steps differ. */
const BLINK = tune('LSB', 0.02);
/** The first round's steps for each item. Each round has twice as many as the one before. */
const FIRST_STEPS = 5;
/** At the start of a round, as a part of what a request that is taken off typically costs alone. */
const TEMPERATURE = tune('LST', 0.05);
const WORK_BETWEEN_YIELDS = 1e5;

/** Time is counted in slices, since a server can fall idle between two maximal cliques. */
function demandsOf({ core, from, to, lengths }: Span): Demands {
  const { size, width, resource, amount } = core;
  const share = new Float64Array(size).map((_, item) => totalShare(core, item));
  const area = share.map((own, item) => own * (to[item] - from[item]));
  const capacity = Float64Array.from(core.capacity);
  const demands = { size, width, resource, amount, cliques: lengths.length, from, to, share, area, capacity };
  return core.rounding ? roundedUp(demands, core) : demands;
}

class RuinAndRecreate {
  readonly loads: ServerLoads;
  /** Against the coloring that it began with. */
  cost = 0;
  private readonly opening: number;
  /** By instant: the length of all earlier slices, as a part of the whole. */
  private readonly time: Float64Array;

  constructor(
    span: Span,
    demands: Demands,
    colors: Int32Array,
    servers: number,
    private readonly random: Random,
  ) {
    const whole = span.lengths.reduce((total, length) => total + length, span.opening);
    this.opening = approximate({ num: span.opening, den: whole });
    this.time = new Float64Array(span.lengths.length + 1);
    for (const [slice, num] of span.lengths.entries())
      this.time[slice + 1] = this.time[slice] + approximate({ num, den: whole });
    this.loads = new ServerLoads(demands, servers);
    for (const [item, server] of colors.entries()) this.loads.move(item, server);
  }

  /** `heat` is the part of the typical cost by which a step may commonly be worse. */
  step(heat: number): void {
    const { loads, random } = this;
    const items = this.pickItems();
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
    if (change <= allowed && items.every((item) => loads.colors[item] !== NONE)) this.cost += change;
    else for (const [at, item] of items.entries()) if (loads.colors[item] !== former[at]) loads.move(item, former[at]);
  }

  private costAlone(item: number): number {
    const { from, to } = this.loads.demands;
    return this.opening + this.time[to[item]] - this.time[from[item]];
  }

  /** A request, and what its server and a few others hold near its start or its end. */
  private pickItems(): number[] {
    const { loads, random } = this;
    const { from, to, size, cliques } = loads.demands;
    const seed = random.int(0, size - 1);
    const slice = random.float() < 0.5 ? from[seed] : to[seed] - 1;
    const servers = new Set([loads.colors[seed]]);
    const wanted = random.int(2, MOST_SERVERS_RUINED);
    // Requests that start at about the same time are likely to be on servers that are busy then.
    const reach = 2 * loads.mostServers;
    for (let tries = 0; tries < 2 * wanted && servers.size < wanted; tries++) {
      const near = random.int(Math.max(0, seed - reach), Math.min(size - 1, seed + reach));
      servers.add(tries % 2 === 0 ? loads.colors[near] : random.int(0, loads.mostServers - 1));
    }
    const items = new Set([seed]);
    const perServer = Math.ceil(random.int(2, MOST_ITEMS_RUINED) / servers.size);
    for (const server of servers) {
      const enough = items.size + perServer;
      let early = slice;
      let late = slice;
      // Segment by segment, outward from the slice.
      for (let turn = 0; turn < 2 * perServer && items.size < enough; turn++) {
        const at = turn % 2 === 0 ? late : early;
        if (at < 0 || at >= cliques) continue;
        const segment = loads.segmentAt(server, at);
        const held = loads.items[segment];
        const first = held.length > 1 ? random.int(0, held.length - 1) : 0;
        for (let index = 0; index < held.length && items.size < enough; index++) items.add(held[(first + index) % held.length]);
        early = Math.min(early, loads.start[segment] - 1);
        late = Math.max(late, loads.end[segment]);
      }
    }
    return [...items];
  }

  private inSomeOrder(items: readonly number[]): number[] {
    const { share, from, to } = this.loads.demands;
    const length = (item: number): number => this.costAlone(item) * (this.opening > 0 ? to[item] - from[item] : 1);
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
  private putBack(item: number): number {
    const { loads, random } = this;
    const servers = loads.mostServers;
    const first = random.int(0, servers - 1);
    const blinked = random.float() < BLINK * servers ? random.int(0, servers - 1) : NONE;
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

/** Roughly what the search takes on so many servers. */
function bytesOfSearch({ lengths, core }: Span, servers: number): number {
  return 4 * lengths.length * servers + core.size * (400 + 16 * core.capacity.length);
}

/** Looks for cheaper colorings on at most so many servers, for as long as it is left to run. */
export function* improveCost(job: Job, random: Random): Task {
  const { stretch } = job;
  const { mostServers } = job.serverCase;
  const { span } = stretch;
  job.bytes += Math.min(MOST_BYTES, bytesOfSearch(span, stretch.fewestServers));
  const demands = demandsOf(span);
  for (let steps = FIRST_STEPS * stretch.size; ; steps *= 2) {
    let start: StretchColoring | undefined;
    while (!(start = stretch.bestWithin(mostServers))) yield WORK_BETWEEN_YIELDS;
    const servers = Math.min(mostServers, start.servers + SPARE_SERVERS);
    if (bytesOfSearch(span, servers) > MOST_BYTES) return;
    const search = new RuinAndRecreate(span, demands, start.colors, servers, random);
    const { loads } = search;
    let offered = 0;
    let workSinceOffer = 0;
    for (let step = 1; step <= steps; step++) {
      search.step(TEMPERATURE * (1 - step / steps) ** 2);
      if (loads.work > WORK_BETWEEN_YIELDS) {
        workSinceOffer += loads.work;
        yield loads.takeWork();
      }
      // An offer takes time for each item, so a large stretch makes few.
      const isDue = step === steps || workSinceOffer + loads.work > 3000 * stretch.size;
      if (!isDue || search.cost >= offered - 1e-12) continue;
      stretch.keepIfBetter(loads.colors);
      offered = search.cost;
      workSinceOffer = -loads.work;
      yield 1000 * stretch.size;
    }
    stretch.keepIfBetter(loads.colors);
    yield loads.takeWork() + 1000 * stretch.size;
  }
}
