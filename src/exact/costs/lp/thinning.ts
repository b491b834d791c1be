// A thinned graph has only the nodes at which the flow takes most. On a large graph the ascent runs on that, many
// times faster. Bounds are still proven on the whole graph, so what is left out cannot make one false.
import type { PeriodGraph } from './graph.js';
import type { SmoothedDual } from './smoothed-dual.js';

/** A node stays if it has this part of the flow that takes its layer's item. */
const LEAST_PART = 3e-5;
/** To keep more than this part of the nodes is not worth the while. */
const MOST_KEPT = 0.5;

/** By node. All that open a period stay, so that there is still a solution. */
function keptNodes({ model, flow, taking }: SmoothedDual): Uint8Array {
  const { nodes, firstNode, unopened } = model.graph;
  const isKept = new Uint8Array(nodes).fill(1, 0, unopened + 1);
  for (let item = 0; item < firstNode.length - 1; item++) {
    const end = firstNode[item + 1];
    let covered = 0;
    for (let node = firstNode[item]; node < end; node++) covered += flow[node] * taking[node];
    for (let node = firstNode[item]; node < end; node++)
      if (flow[node] * taking[node] > LEAST_PART * covered) isKept[node] = 1;
    isKept[firstNode[item]] = 1;
  }
  return isKept;
}

/** By the flow at the dual's last point. Undefined while that is spread too widely. */
export function thinnedGraph(dual: SmoothedDual): PeriodGraph | undefined {
  const whole = dual.model.graph;
  const { unopened } = whole;
  const isKept = keptNodes(dual);
  let nodes = 0;
  for (let node = 0; node < isKept.length; node++) nodes += isKept[node];
  if (nodes > MOST_KEPT * whole.nodes) return undefined;

  const arcs = new Int32Array(2 * nodes);
  const firstNode = new Int32Array(whole.firstNode.length).fill(nodes);
  // A period that comes to a node which is left out does not take its item, and goes on.
  const renumbered = new Int32Array(whole.nodes);
  for (let node = 0; node <= unopened; node++) renumbered[node] = node;
  let next = nodes;
  for (let item = firstNode.length - 2; item >= 0; item--) {
    for (let node = whole.firstNode[item + 1] - 1; node >= whole.firstNode[item]; node--) {
      renumbered[node] = renumbered[whole.arcs[2 * node + 1]];
      if (isKept[node] === 0) continue;
      next--;
      arcs[2 * next] = renumbered[whole.arcs[2 * node]];
      arcs[2 * next + 1] = renumbered[node];
      renumbered[node] = next;
    }
    firstNode[item] = next;
  }
  return { nodes, unopened, firstNode, arcs };
}
