// Every possible busy period, as a path in a decision diagram. It has a layer for each item, in order of start, with a
// node for each set of earlier items beside which that one fits. A path jumps over the layers whose items do not fit,
// so a full server costs no nodes.
import type { Task } from '../../task.js';
import type { Horizon } from '../horizon.js';
import { GraphBuilder } from './graph-builder.js';

/**
 * The first nodes are the instants: a path ends at that where its period does. The next is `unopened`. In each layer,
 * the first node opens a period with the item, or else leads to `unopened`.
 */
export interface PeriodGraph {
  readonly nodes: number;
  readonly unopened: number;
  /** By item: its layer has the nodes `firstNode[item]` to `firstNode[item + 1] - 1`. */
  readonly firstNode: Int32Array;
  /** By `2 * node`: the next node if the period takes the layer's item. One place on: the next if it does not. */
  readonly arcs: Int32Array;
}

export interface GraphLimits {
  readonly nodes: number;
  readonly nodesInLayer: number;
}

/** The first item that did not fit within the limits. */
interface Overflow {
  readonly overflowsAt: number;
}

export function* periodGraphOf(horizon: Horizon, limits: GraphLimits): Task<PeriodGraph | Overflow> {
  const { size } = horizon.core;
  const builder = new GraphBuilder(horizon);
  const firstNode = new Int32Array(size + 1).fill(builder.nodes);
  for (let item = 0; item < size; item++) {
    builder.advanceTo(horizon.from[item]);
    builder.addLayer(item);
    firstNode[item + 1] = builder.nodes;
    yield builder.work;
    builder.work = 0;
    const inLayer = builder.nodes - firstNode[item];
    // A large layer ends the work early, unless even the same for each item that is left would fit.
    const isHopeless =
      inLayer > limits.nodesInLayer && builder.nodes + inLayer * (size - 1 - item) > limits.nodes;
    const isTooLarge = builder.nodes > limits.nodes || isHopeless;
    if (isTooLarge) return { overflowsAt: item };
  }
  builder.advanceTo(Infinity);
  const { nodes, unopened, arcs } = builder;
  return { nodes, unopened, firstNode, arcs };
}
