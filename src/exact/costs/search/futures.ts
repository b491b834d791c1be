import type { PeriodGraph } from '../lp/graph.js';

function scrambled(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** By node: a hash of all the ways on from it, so that periods with the same future count as equal. */
export function futuresOf({ nodes, unopened, firstNode, arcs }: PeriodGraph): Int32Array {
  const futures = new Int32Array(nodes);
  for (let node = 0; node <= unopened; node++) futures[node] = scrambled(node + 1);
  for (let item = firstNode.length - 2; item >= 0; item--) {
    for (let node = firstNode[item]; node < firstNode[item + 1]; node++) {
      const ifTaken = scrambled(futures[arcs[2 * node]] + item);
      futures[node] = scrambled(ifTaken ^ Math.imul(futures[arcs[2 * node + 1]], 0x9e3779b1));
    }
  }
  return futures;
}
