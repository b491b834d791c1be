import { totalShare, type Core } from '../../model/core.js';
import { ceil, integer, multiply } from '../../model/rational.js';
import type { Stretch } from '../stretch.js';

/** What the items of a stretch ask of a server, with time counted in cliques: the maximal ones, or for a cost all. */
export interface Demands extends Pick<Core, 'size' | 'width' | 'resource' | 'amount'> {
  readonly cliques: number;
  /** By item: it is active in the cliques `from` to `to - 1`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** By item: the sum of its shares of a server, and that times its cliques. */
  readonly share: Float64Array;
  readonly area: Float64Array;
  readonly capacity: Float64Array;
}

export function demandsOf(core: Core, from: Int32Array, to: Int32Array, cliques: number): Demands {
  const { size, width, resource, amount } = core;
  const share = new Float64Array(size).map((_, item) => totalShare(core, item));
  const area = share.map((own, item) => own * (to[item] - from[item]));
  const capacity = Float64Array.from(core.capacity);
  return { size, width, resource, amount, cliques, from, to, share, area, capacity };
}

export function cliqueDemandsOf(stretch: Stretch): Demands {
  const { core, cliqueTimes } = stretch;
  const from = Int32Array.from(core.start, (time) => stretch.cliqueAt(time));
  const to = Int32Array.from(core.end, (time) => stretch.cliqueAt(time));
  return demandsOf(core, from, to, cliqueTimes.length);
}

/** Demands that are at least the true ones. An amount that the core has exactly, such as a count, stays as it is. */
export function roundedUp(demands: Demands, core: Core): Demands {
  const amount = demands.amount.map((_, cell) => {
    const share = core.share(core.request[Math.floor(cell / core.width)], cell % core.width);
    return Number(ceil(multiply(share, integer(core.capacity[core.resource[cell]]))));
  });
  return { ...demands, amount };
}

/** In place of a server, an item or a position. */
export const NONE = -1;

/**
 * A partial coloring whose servers may be overloaded. Each server's time is cut into segments: the longest runs of
 * cliques in which it holds the same items. An item spans a few segments even where it spans thousands of cliques.
 */
export class ServerLoads {
  /** By item: its server, or NONE. */
  readonly colors: Int32Array;
  /** By segment: it covers the cliques `start` to `end - 1`. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly server: Int32Array;
  readonly items: number[][] = [];
  /** By `segment * resources + resource`: the load less the capacity. */
  readonly excess: Float64Array;
  readonly resources: number;
  /** The overloaded segments, in no order. */
  readonly overloaded: number[] = [];
  /** By server: how many of them it has. */
  readonly overloadsOn: Int32Array;
  /** Nominal nanoseconds, for all who use the loads to add to. */
  work = 0;
  /** By segment: its place in `overloaded`, or NONE. */
  private readonly place: Int32Array;
  /** By `clique * mostServers + server`, since a search visits all servers at one clique. */
  private readonly segments: Int32Array;
  private readonly freeSegments: number[] = [];

  constructor(
    readonly demands: Demands,
    readonly mostServers: number,
  ) {
    const { size, cliques, capacity } = demands;
    const most = Math.min(2 * size + mostServers, cliques * mostServers);
    this.resources = capacity.length;
    this.colors = new Int32Array(size).fill(NONE);
    this.start = new Int32Array(most);
    this.end = new Int32Array(most).fill(cliques);
    this.server = new Int32Array(most);
    this.place = new Int32Array(most).fill(NONE);
    this.excess = new Float64Array(most * this.resources);
    this.overloadsOn = new Int32Array(mostServers);
    this.segments = new Int32Array(cliques * mostServers);
    const idle = capacity.map((units) => -units);
    for (let server = 0; server < mostServers; server++) {
      this.segments[server] = server;
      this.server[server] = server;
      this.items.push([]);
      this.excess.set(idle, server * this.resources);
    }
    // Each server starts as one segment, so every clique has the entries of the first.
    for (let filled = mostServers; filled < this.segments.length; filled *= 2)
      this.segments.copyWithin(filled, 0, filled);
    this.work = this.segments.length + 10 * most;
  }

  segmentAt(server: number, clique: number): number {
    return this.segments[clique * this.mostServers + server];
  }

  move(item: number, server: number): void {
    const from = this.demands.from[item];
    const to = this.demands.to[item];
    const former = this.colors[item];
    if (former !== NONE) {
      this.changeLoad(item, former, -1);
      this.mergeAt(former, from);
      this.mergeAt(former, to);
    }
    this.colors[item] = server;
    if (server === NONE) return;
    this.splitAt(server, from);
    this.splitAt(server, to);
    this.changeLoad(item, server, 1);
  }

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private changeLoad(item: number, server: number, sign: number): void {
    const { width, amount, resource, from, to } = this.demands;
    const { excess, resources } = this;
    for (let clique = from[item]; clique < to[item];) {
      const segment = this.segmentAt(server, clique);
      const offset = segment * resources;
      for (let cell = item * width; cell < (item + 1) * width; cell++)
        excess[offset + resource[cell]] += sign * amount[cell];
      let isOverloaded = false;
      for (let at = offset; at < offset + resources; at++) isOverloaded ||= excess[at] > 0;
      this.setOverloaded(segment, isOverloaded);
      const items = this.items[segment];
      if (sign > 0) items.push(item);
      else {
        items[items.indexOf(item)] = items[items.length - 1];
        items.pop();
      }
      clique = this.end[segment];
      this.work += 60 + 4 * resources + items.length;
    }
  }

  /** Makes a segment start at a clique. The shorter side gets the new number, so that long idle runs cost nothing. */
  private splitAt(server: number, clique: number): void {
    if (clique === this.demands.cliques) return;
    const { start, end, resources } = this;
    const whole = this.segmentAt(server, clique);
    if (start[whole] === clique) return;
    const part = this.freeSegments.pop() ?? this.items.length;
    this.items[part] = this.items[whole].slice();
    this.excess.copyWithin(part * resources, whole * resources, (whole + 1) * resources);
    this.server[part] = server;
    this.setOverloaded(part, this.place[whole] !== NONE);
    start[part] = start[whole];
    end[part] = end[whole];
    const isPartEarly = clique - start[whole] < end[whole] - clique;
    end[isPartEarly ? part : whole] = clique;
    start[isPartEarly ? whole : part] = clique;
    this.assignCliques(part, start[part], end[part]);
  }

  /** Undoes the split at a clique, unless an item still starts or ends there. */
  private mergeAt(server: number, clique: number): void {
    const { cliques, from, to } = this.demands;
    if (clique === 0 || clique === cliques) return;
    const { start, end } = this;
    const early = this.segmentAt(server, clique - 1);
    const late = this.segmentAt(server, clique);
    for (const item of this.items[early]) if (to[item] === clique) return;
    for (const item of this.items[late]) if (from[item] === clique) return;
    const part = clique - start[early] < end[late] - clique ? early : late;
    const whole = part === early ? late : early;
    this.assignCliques(whole, start[part], end[part]);
    start[whole] = start[early];
    end[whole] = end[late];
    this.setOverloaded(part, false);
    this.freeSegments.push(part);
  }

  private assignCliques(segment: number, from: number, to: number): void {
    const { segments, mostServers } = this;
    const server = this.server[segment];
    for (let clique = from; clique < to; clique++) segments[clique * mostServers + server] = segment;
    this.work += 100 + 3 * (to - from);
  }

  private setOverloaded(segment: number, isOverloaded: boolean): void {
    const { place, overloaded } = this;
    if (isOverloaded === (place[segment] !== NONE)) return;
    this.overloadsOn[this.server[segment]] += isOverloaded ? 1 : -1;
    if (isOverloaded) {
      place[segment] = overloaded.length;
      overloaded.push(segment);
    } else {
      const last = overloaded[overloaded.length - 1];
      overloaded[place[segment]] = last;
      place[last] = place[segment];
      overloaded.pop();
      place[segment] = NONE;
    }
  }
}
