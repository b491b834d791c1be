// From paths in the period graph to a coloring, with one color for each busy period.
import type { PeriodGraph } from '../lp/graph.js';
import type { SmoothedDual } from '../lp/smoothed-dual.js';

/** `takenAt` has the node at which each item is taken. Undefined if no period comes to one of them. */
export function colorsOfPaths({ arcs, firstNode }: PeriodGraph, takenAt: Int32Array): Int32Array | undefined {
  const colors = new Int32Array(takenAt.length).fill(-1);
  for (const [first, opener] of takenAt.entries()) {
    if (opener !== firstNode[first]) continue;
    // Follows the period that opens here. Two that have just fallen empty share a node, and the first goes on.
    for (let item = first, node = opener; node >= opener;) {
      while (node >= firstNode[item + 1]) item++;
      const takes = takenAt[item] === node && colors[item] < 0;
      if (takes) colors[item] = first;
      node = arcs[2 * node + (takes ? 0 : 1)];
    }
  }
  return colors.includes(-1) ? undefined : colors;
}

/** The LP's solution, if that is whole. Unlike a beam, this keeps to it where other colorings cost nearly the same. */
export function colorsOfFlow({ model, flow, taking }: SmoothedDual): Int32Array | undefined {
  const { firstNode } = model.graph;
  const takenAt = firstNode.slice(0, -1);
  for (let item = 0; item < takenAt.length; item++)
    for (let node = firstNode[item]; node < firstNode[item + 1]; node++)
      if (flow[node] * taking[node] > 0.5) takenAt[item] = node;
  return colorsOfPaths(model.graph, takenAt);
}
