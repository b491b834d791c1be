// The cliques whose counts are rows of the period LP.
import { NeedMeter } from '../need.js';
import type { Horizon } from '../horizon.js';
import type { PeriodGraph } from './graph.js';

/** Simultaneous items. A period counts once, at the first of them that it takes. */
export interface Clique {
  /** In ascending order. */
  readonly items: readonly number[];
  readonly need: number;
  /** The nodes at which a period that holds one of the items can take another. */
  readonly joining: Int32Array;
}

function joiningNodes({ firstNode, arcs }: PeriodGraph, items: readonly number[]): Int32Array {
  const last = items.at(-1)!;
  const offset = firstNode[items[0]];
  // A write before or past a typed array does nothing, which is right for the nodes there.
  const holdsOne = new Uint8Array(firstNode[last + 1] - offset);
  const joining: number[] = [];
  for (let item = items[0]; item <= last; item++) {
    const isListed = items.includes(item);
    for (let node = firstNode[item]; node < firstNode[item + 1]; node++) {
      const holds = holdsOne[node - offset] === 1;
      if (holds && isListed) joining.push(node);
      if (holds || isListed) holdsOne[arcs[2 * node] - offset] = 1;
      if (holds) holdsOne[arcs[2 * node + 1] - offset] = 1;
    }
  }
  return Int32Array.from(joining);
}

/** Gives the same clique for the same items, so that a cut and a branch on it share a row. */
export class CliquePool {
  private readonly known = new Map<string, Clique>();
  private readonly meter: NeedMeter;

  constructor(
    horizon: Horizon,
    private readonly graph: PeriodGraph,
  ) {
    this.meter = new NeedMeter(horizon.core);
  }

  /** Nominal nanoseconds for a clique that is new. */
  workFor(items: readonly number[]): number {
    const { firstNode } = this.graph;
    return 5000 + 5 * (firstNode[items.at(-1)! + 1] - firstNode[items[0]]);
  }

  cliqueOf(items: readonly number[]): Clique {
    const key = items.join();
    if (!this.known.has(key)) {
      const joining = joiningNodes(this.graph, items);
      this.known.set(key, { items, need: this.meter.needOf(items), joining });
    }
    return this.known.get(key)!;
  }
}
