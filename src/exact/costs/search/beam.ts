// Beam search for a coloring. It places the items in order of start, and keeps the most promising partial colorings.
// One is the nodes that its busy periods have reached in the graph, and the LP's worths say what it promises.
import { leastAfter, range } from '../../../model/arrays.js';
import type { Task } from '../../task.js';
import type { PeriodLp } from '../lp/period-lp.js';
import { colorsOfPaths } from './paths.js';

/** Before equal ones are merged, so many times the width are kept. */
const SPARE = 2;

/** Partial colorings. Each has a row of `stride` places, for the nodes of the periods that have not ended. */
class Partials {
  count = 0;
  readonly nodes: Int32Array;
  readonly periods: Int32Array;
  /** The openings and forfeits, and the end less the start of each period. One that has not ended has only its start. */
  readonly paid: Float64Array;

  constructor(
    width: number,
    readonly stride: number,
  ) {
    this.nodes = new Int32Array(width * stride);
    this.periods = new Int32Array(width);
    this.paid = new Float64Array(width);
  }
}

class Beam {
  private partials: Partials;
  private next: Partials;
  /** The ways to place the present item: in which partial coloring and at which node, with their scores and hashes. */
  private ways = 0;
  private readonly parent: Int32Array;
  private readonly node: Int32Array;
  private readonly score: Float64Array;
  private readonly hash: Int32Array;
  private readonly table: Int32Array;
  private readonly sorted: Float64Array;
  /** By `item * width + partial coloring`: the parent and the node of the way that led to it. */
  private readonly pastParent: Int32Array;
  private readonly pastNode: Int32Array;
  /** By instant, in temperatures: the length of all earlier slices. */
  private readonly time: Float64Array;

  constructor(
    private readonly lp: PeriodLp,
    private readonly futures: Int32Array,
    private readonly width: number,
    private readonly mostServers: number,
  ) {
    const { time, horizon } = lp.model;
    this.partials = new Partials(width, mostServers);
    this.next = new Partials(width, mostServers);
    this.partials.count = 1;
    const mostWays = width * (mostServers + 1);
    this.parent = new Int32Array(mostWays);
    this.node = new Int32Array(mostWays);
    this.score = new Float64Array(mostWays);
    this.hash = new Int32Array(mostWays);
    this.sorted = new Float64Array(mostWays);
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * SPARE * width + 2)));
    this.pastParent = new Int32Array(width * horizon.core.size);
    this.pastNode = new Int32Array(width * horizon.core.size);
    this.time = time.map((units) => units / lp.temperature);
  }

  get isEmpty(): boolean {
    return this.partials.count === 0;
  }

  /** Returns the work done. */
  place(item: number): number {
    const { from, lengths } = this.lp.model.horizon;
    const nextStart = from[item + 1] ?? lengths.length;
    const periods = this.listWays(item, nextStart);
    const best = this.bestWays(SPARE * this.width, range(this.ways));
    this.follow(this.bestWays(this.width, this.withoutEquals(best)), item, nextStart);
    return 1000 + 15 * periods + 50 * this.ways;
  }

  /** Of the best complete coloring. */
  colors(): Int32Array | undefined {
    const { partials, width } = this;
    const { graph, horizon } = this.lp.model;
    const paid = partials.paid.subarray(0, partials.count);
    let partial = paid.indexOf(paid.reduce((a, b) => Math.min(a, b)));
    const takenAt = new Int32Array(horizon.core.size);
    for (let item = takenAt.length - 1; item >= 0; item--) {
      takenAt[item] = this.pastNode[item * width + partial];
      partial = this.pastParent[item * width + partial];
    }
    return colorsOfPaths(graph, takenAt);
  }

  /** Returns the number of periods that it went through. */
  private listWays(item: number, nextStart: number): number {
    const { partials, time, futures, parent, node: nodeOf, score: scoreOf, hash: hashOf } = this;
    const { dual, model, temperature } = this.lp;
    const { worth, forfeits } = dual;
    const { arcs, firstNode } = model.graph;
    const { nodes, stride } = partials;
    const opener = firstNode[item];
    const end = firstNode[item + 1];
    const opening = model.opening / temperature - time[model.horizon.from[item]];
    const hasCliques = dual.rows.cliques.length > 0;
    // A period that has ended pays up to its end. Any other pays up to the next start, less what it can still gain.
    const upToNext = time[nextStart] + worth[nextStart];
    const scoreAt = (node: number): number => (node <= nextStart ? time[node] : upToNext - worth[node]);
    const hashAt = (node: number): number => (node <= nextStart ? 0 : futures[node]);
    let ways = 0;
    let seen = 0;
    for (let partial = 0; partial < partials.count; partial++) {
      const periods = partials.periods[partial];
      const firstWay = ways;
      let score = partials.paid[partial];
      let hash = 0;
      for (let at = partial * stride, last = at + periods; at < last; at++) {
        let node = nodes[at];
        if (node >= opener && node < end) {
          nodeOf[ways++] = node;
          node = arcs[2 * node + 1];
        }
        score += scoreAt(node);
        hash = (hash + hashAt(node)) | 0;
      }
      for (let way = firstWay; way < ways; way++) {
        const ifTaken = arcs[2 * nodeOf[way]];
        const ifSkipped = arcs[2 * nodeOf[way] + 1];
        parent[way] = partial;
        scoreOf[way] =
          score + scoreAt(ifTaken) - scoreAt(ifSkipped) + (hasCliques ? forfeits[nodeOf[way]] : 0);
        hashOf[way] = hash + hashAt(ifTaken) - hashAt(ifSkipped);
      }
      seen += periods;
      if (periods === this.mostServers) continue;
      parent[ways] = partial;
      nodeOf[ways] = opener;
      scoreOf[ways] = score + opening + scoreAt(arcs[2 * opener]);
      hashOf[ways++] = hash + hashAt(arcs[2 * opener]);
    }
    this.ways = ways;
    return seen;
  }

  private bestWays(most: number, ways: number[]): number[] {
    if (ways.length <= most) return ways;
    const { score } = this;
    const scores = this.sorted.subarray(0, ways.length);
    for (let at = 0; at < ways.length; at++) scores[at] = score[ways[at]];
    const limit = leastAfter(scores, most);
    const best = ways.filter((way) => score[way] < limit);
    for (let at = 0; at < ways.length && best.length < most; at++)
      if (score[ways[at]] === limit) best.push(ways[at]);
    return best;
  }

  /** Keeps the best of the ways that have the same future. */
  private withoutEquals(ways: readonly number[]): number[] {
    const { table, hash, score } = this;
    const kept: number[] = [];
    table.fill(-1);
    for (const way of ways) {
      let at = hash[way] & (table.length - 1);
      while (table[at] >= 0 && hash[kept[table[at]]] !== hash[way]) at = (at + 1) & (table.length - 1);
      if (table[at] < 0) table[at] = kept.push(way) - 1;
      else if (score[way] < score[kept[table[at]]]) kept[table[at]] = way;
    }
    return kept;
  }

  private follow(ways: readonly number[], item: number, nextStart: number): void {
    const { partials, next, time, width } = this;
    const { model, temperature, dual } = this.lp;
    const { arcs, firstNode } = model.graph;
    const { stride } = partials;
    const opener = firstNode[item];
    const end = firstNode[item + 1];
    const hasCliques = dual.rows.cliques.length > 0;
    for (let partial = 0; partial < ways.length; partial++) {
      const parent = this.parent[ways[partial]];
      let taker = this.node[ways[partial]];
      this.pastParent[item * width + partial] = parent;
      this.pastNode[item * width + partial] = taker;
      let paid = partials.paid[parent] + (hasCliques ? dual.forfeits[taker] : 0);
      let place = partial * stride;
      const last = parent * stride + partials.periods[parent];
      const opens = taker === opener;
      if (opens) paid += model.opening / temperature - time[model.horizon.from[item]];
      for (let at = parent * stride; at < last + Number(opens); at++) {
        let node = at < last ? partials.nodes[at] : opener;
        if (node === taker) {
          node = arcs[2 * node];
          taker = -1;
        } else if (node >= opener && node < end) node = arcs[2 * node + 1];
        if (node <= nextStart) paid += time[node];
        else next.nodes[place++] = node;
      }
      next.paid[partial] = paid;
      next.periods[partial] = place - partial * stride;
    }
    next.count = ways.length;
    this.partials = next;
    this.next = partials;
  }
}

/** Undefined if every partial coloring that it kept ran out of servers. */
export function* searchBeam(
  lp: PeriodLp,
  futures: Int32Array,
  width: number,
  mostServers: number,
): Task<Int32Array | undefined> {
  yield* lp.refresh();
  const beam = new Beam(lp, futures, width, mostServers);
  for (let item = 0; item < lp.model.horizon.core.size; item++) {
    yield beam.place(item);
    if (beam.isEmpty) return undefined;
  }
  return beam.colors();
}
