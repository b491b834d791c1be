import { NONE, type ServerLoads } from './server-loads.js';
import type { Weights } from './weights.js';

/** What an amount adds to an overload, given the load less the capacity. It has no branch to mispredict. */
export function addedOverload(excess: number, amount: number): number {
  return (Math.abs(excess + amount) - Math.abs(excess) + amount) * 0.5;
}

/** What the local search minimises: the weighted overload of all servers. It tells what moving an item does to that. */
export class Penalty {
  /** What the last `trace` found, by each clique at which one of its segments starts or ends. */
  readonly costUpTo: Float64Array;
  private readonly segmentWork: number;
  /** Shortcuts into the loads and weights, for the innermost loop. */
  private readonly excess: Float64Array;
  private readonly cumulative: Float64Array;
  private readonly amount: Float64Array;
  private readonly resource: Int32Array;
  private readonly resources: number;
  private readonly width: number;

  constructor(
    readonly loads: ServerLoads,
    readonly weights: Weights,
  ) {
    const { cliques, width } = loads.demands;
    this.excess = loads.excess;
    this.cumulative = weights.cumulative;
    this.amount = loads.demands.amount;
    this.resource = loads.demands.resource;
    this.resources = loads.resources;
    this.width = width;
    this.costUpTo = new Float64Array(cliques + 1);
    this.segmentWork = 30 + 6 * width;
  }

  /** By how much the penalty falls if the item leaves its server. */
  relief(item: number): number {
    const { colors, overloadsOn, demands } = this.loads;
    if (overloadsOn[colors[item]] === 0) return 0;
    return this.costWithin(demands.from[item], demands.to[item], item, colors[item], item, Infinity);
  }

  /** By how much the penalty rises if the item joins a server. Stops at `limit`. */
  cost(item: number, server: number, limit: number): number {
    const { from, to } = this.loads.demands;
    return this.costWithin(from[item], to[item], item, server, NONE, limit);
  }

  /** The same without a limit, and noted in `costUpTo`. */
  trace(item: number, server: number): number {
    const { loads, costUpTo } = this;
    const to = loads.demands.to[item];
    let clique = loads.demands.from[item];
    let cost = 0;
    costUpTo[clique] = 0;
    while (clique < to) {
      const segment = loads.segmentAt(server, clique);
      const end = Math.min(to, loads.end[segment]);
      cost += this.costIn(segment, clique, end, item, NONE);
      costUpTo[end] = cost;
      clique = end;
    }
    return cost;
  }

  /** The cost in the cliques `from` to `to - 1` alone, once `leaving` (or NONE), which spans them all, has left. */
  costWithin(from: number, to: number, item: number, server: number, leaving: number, limit: number): number {
    const { loads } = this;
    let cost = 0;
    while (from < to && cost < limit) {
      const segment = loads.segmentAt(server, from);
      const end = Math.min(to, loads.end[segment]);
      cost += this.costIn(segment, from, end, item, leaving);
      from = end;
    }
    return cost;
  }

  /** The same for cliques that lie in one segment. */
  private costIn(segment: number, from: number, to: number, item: number, leaving: number): number {
    const { excess, resources, width, amount, resource, cumulative } = this;
    let cost = 0;
    for (let slot = 0; slot < width; slot++) {
      const used = resource[item * width + slot];
      const units = amount[item * width + slot];
      let others = excess[segment * resources + used];
      if (leaving !== NONE && resource[leaving * width + slot] === used)
        others -= amount[leaving * width + slot];
      const weight = cumulative[to * resources + used] - cumulative[from * resources + used];
      cost += weight * addedOverload(others, units);
    }
    this.loads.work += this.segmentWork;
    return cost;
  }
}
