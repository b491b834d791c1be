import type { CliqueDemands } from './demands.js';

/** A failure raises a weight by this many times its square root. */
const GROWTH = 10;

/**
 * What an overload costs at each clique and resource. Weights rise where the search fails, as in the breakout method
 * of Morris (1993), and so push overloads to the instants that have room to absorb them.
 */
export class Weights {
  /** By `clique * resources + resource`: the weight of one unit, summed over all earlier cliques. */
  readonly cumulative: Float64Array;
  private readonly weight: Float64Array;

  constructor(private readonly demands: CliqueDemands) {
    const { cliques, capacity } = demands;
    this.weight = new Float64Array(cliques * capacity.length).fill(1);
    this.cumulative = new Float64Array((cliques + 1) * capacity.length);
    for (let resource = 0; resource < capacity.length; resource++) this.sumFrom(0, resource);
  }

  at(clique: number, resource: number): number {
    return this.weight[clique * this.demands.capacity.length + resource];
  }

  /** Weights grow with the square of the failures, which singles out the hardest instants. */
  raise(clique: number, resource: number): void {
    const at = clique * this.demands.capacity.length + resource;
    this.weight[at] += GROWTH * Math.sqrt(this.weight[at]);
    this.sumFrom(clique, resource);
  }

  private sumFrom(clique: number, resource: number): void {
    const { cumulative, weight } = this;
    const { capacity } = this.demands;
    const perUnit = 1 / capacity[resource];
    for (let at = clique * capacity.length + resource; at < weight.length; at += capacity.length)
      cumulative[at + capacity.length] = cumulative[at] + weight[at] * perUnit;
  }
}
