// A large neighborhood for the tabu search: the best way to split two servers' items between them, by branch and bound.
import type { Random } from '../../model/random.js';
import { addedOverload, type Penalty } from './penalty.js';
import type { ServerLoads } from './server-loads.js';

/** The items of two servers that one search may move. Each is a bit of a mask. */
const MOST_ITEMS = 20;
const MOST_NODES = 200;
/** A new split must lower the penalty by this part of it, or it may be rounding noise. */
const NOISE = 1e-9;

/**
 * It moves the items that the two servers hold around one clique. That finds what single swaps cannot: two for one,
 * and whole chains of items that follow each other in time. The servers are side 0 and side 1.
 */
export class Repartition {
  private readonly loads: ServerLoads;
  /** The server of each side. */
  private readonly servers = new Int32Array(2);
  /** The items that may move, those at the clique first and by size. */
  private readonly items = new Int32Array(MOST_ITEMS);
  private count = 0;
  /** A span is a run of cliques in which neither server changes. By clique: twice the number of spans before it. */
  private readonly spanAt: Int32Array;
  /** By `(2 * span + side) * resources + resource`. */
  private excess = new Float64Array(0);
  private weight = new Float64Array(0);
  private toBeat = 0;
  /** The items that change sides in the best split so far. */
  private bestMask = 0;
  private nodesLeft = 0;
  private tieBreakers = 0;

  constructor(
    private readonly penalty: Penalty,
    /** By server: a factor on its penalty. */
    private readonly serverWeight: Float64Array,
    private readonly random: Random,
  ) {
    this.loads = penalty.loads;
    this.spanAt = new Int32Array(this.loads.demands.cliques + 1);
  }

  /** Items that lower the penalty by changing between two servers; none if it finds no such set. */
  search(clique: number, first: number, second: number): number[] {
    const { items, servers } = this;
    servers[0] = first;
    servers[1] = second;
    this.count = 0;
    this.gather(clique, first);
    this.gather(clique, second);
    this.gatherAround(clique);
    this.copySpans();
    // Takes all the items off, and adds up what they cost where they are.
    let present = 0;
    for (let at = this.count - 1; at >= 0; at--) {
      this.changeLoad(items[at], this.sideOf(items[at]), -1);
      present += this.cost(items[at], this.sideOf(items[at]));
    }
    this.toBeat = present * (1 - NOISE);
    this.bestMask = 0;
    this.nodesLeft = MOST_NODES;
    this.tieBreakers = this.random.int(0, 2 ** MOST_ITEMS - 1);
    this.branch(0, 0, 0);
    const moved = [];
    for (let at = 0; at < this.count; at++) if ((this.bestMask >> at) & 1) moved.push(items[at]);
    return moved;
  }

  private sideOf(item: number): number {
    return this.loads.colors[item] === this.servers[0] ? 0 : 1;
  }

  /** Adds the items that a server holds at a clique, and keeps the list in order of decreasing share. */
  private gather(clique: number, server: number): void {
    const { loads, items } = this;
    const { share } = loads.demands;
    const held = loads.items[loads.segmentAt(server, clique)];
    for (let index = 0; index < held.length && index < MOST_ITEMS / 2; index++) {
      let at = this.count++;
      for (; at > 0 && share[items[at - 1]] < share[held[index]]; at--) items[at] = items[at - 1];
      items[at] = held[index];
    }
  }

  /** Adds the items that start soonest after a clique or end latest before it, so that whole chains can move. */
  private gatherAround(clique: number): void {
    const { loads, items } = this;
    const { from, to, cliques } = loads.demands;
    let later = this.spanEnd(clique);
    let earlier = this.spanStart(clique);
    while (this.count < MOST_ITEMS && (later < cliques || earlier > 0)) {
      const isLater = earlier === 0 || (later < cliques && later - clique <= clique - earlier);
      for (let side = 0; side < 2; side++) {
        for (const item of loads.items[this.segmentAt(side, isLater ? later : earlier - 1)]) {
          const isNew = isLater ? from[item] === later : to[item] === earlier;
          if (isNew && this.count < MOST_ITEMS) items[this.count++] = item;
        }
      }
      if (isLater) later = this.spanEnd(later);
      else earlier = this.spanStart(earlier - 1);
      loads.work += 100;
    }
  }

  private segmentAt(side: number, clique: number): number {
    return this.loads.segmentAt(this.servers[side], clique);
  }

  private spanStart(clique: number): number {
    return Math.max(this.loads.start[this.segmentAt(0, clique)], this.loads.start[this.segmentAt(1, clique)]);
  }

  private spanEnd(clique: number): number {
    return Math.min(this.loads.end[this.segmentAt(0, clique)], this.loads.end[this.segmentAt(1, clique)]);
  }

  /** Copies the two servers' loads and weights for as long as one of the items is active. */
  private copySpans(): void {
    const { loads, items, spanAt } = this;
    const { resources, demands } = loads;
    const { cumulative } = this.penalty.weights;
    let from = demands.cliques;
    let to = 0;
    for (let at = 0; at < this.count; at++) {
      from = Math.min(from, demands.from[items[at]]);
      to = Math.max(to, demands.to[items[at]]);
    }
    if (this.excess.length < 2 * (to - from) * resources) {
      this.excess = new Float64Array(4 * (to - from) * resources);
      this.weight = new Float64Array(this.excess.length);
    }
    let next = 0;
    spanAt[from] = 0;
    while (from < to) {
      const ends = this.spanEnd(from);
      for (let side = 0; side < 2; side++, next++) {
        const segment = this.segmentAt(side, from);
        for (let resource = 0; resource < resources; resource++) {
          const weight = cumulative[ends * resources + resource] - cumulative[from * resources + resource];
          this.excess[next * resources + resource] = loads.excess[segment * resources + resource];
          this.weight[next * resources + resource] = this.serverWeight[this.servers[side]] * weight;
        }
      }
      spanAt[ends] = next;
      from = ends;
    }
    loads.work += 200 + 8 * next * resources;
  }

  /** Tries both sides for each item from `at` on, the cheaper first. `mask` marks those that have changed sides. */
  private branch(at: number, cost: number, mask: number): void {
    if (at === this.count) {
      this.toBeat = cost;
      this.bestMask = mask;
      return;
    }
    if (this.nodesLeft === 0) return;
    this.nodesLeft--;
    const item = this.items[at];
    const side = this.sideOf(item);
    const staying = this.cost(item, side);
    // The first item stays, or nearly every split would come twice.
    const changing = at === 0 ? Infinity : this.cost(item, 1 - side);
    const changesFirst = staying === changing ? (this.tieBreakers >> at) & 1 : Number(changing < staying);
    for (let turn = 0; turn < 2; turn++) {
      const changes = turn ^ changesFirst;
      const total = cost + (changes ? changing : staying);
      if (total >= this.toBeat) continue;
      this.changeLoad(item, side ^ changes, 1);
      this.branch(at + 1, total, mask | (changes << at));
      this.changeLoad(item, side ^ changes, -1);
    }
  }

  private cost(item: number, side: number): number {
    const { loads, excess, weight, spanAt } = this;
    const { width, amount, resource, from, to } = loads.demands;
    const begin = spanAt[from[item]];
    const end = spanAt[to[item]];
    let cost = 0;
    for (let span = begin + side; span < end; span += 2) {
      for (let cell = item * width; cell < (item + 1) * width; cell++) {
        const index = span * loads.resources + resource[cell];
        cost += weight[index] * addedOverload(excess[index], amount[cell]);
      }
    }
    // This counts the changes of load too.
    loads.work += 35 + 5 * width * (end - begin);
    return cost;
  }

  private changeLoad(item: number, side: number, sign: number): void {
    const { loads, excess, spanAt } = this;
    const { width, amount, resource, from, to } = loads.demands;
    const end = spanAt[to[item]];
    for (let span = spanAt[from[item]] + side; span < end; span += 2)
      for (let cell = item * width; cell < (item + 1) * width; cell++)
        excess[span * loads.resources + resource[cell]] += sign * amount[cell];
  }
}
