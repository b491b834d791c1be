// Instances that need as many servers as a graph needs colors, which no LP shows without branching.
import { reduceGraph } from '../../src/generators/reduction.js';
import { range } from '../../src/model/arrays.js';

/** Grötzsch's graph needs 4 colors, and 2.9 in fractions. */
export const EDGES = range(5).flatMap((node) => [
  [node, (node + 1) % 5],
  [5 + node, (node + 1) % 5],
  [5 + node, (node + 4) % 5],
  [5 + node, 10],
]);
export const asVectors = (edges, timesOf = () => ({ start: 0, end: 1 })) => ({
  problem: 'multidimensional',
  requests: range(11).map((node) => ({
    ...timesOf(node),
    weights: EDGES.map((edge) => (edges.includes(edge) && edge.includes(node) ? 0.6 : 0)),
  })),
});
// The hub comes first and the cycle last, so that they do not overlap.
export const overTime = (edges) =>
  asVectors(edges, (node) => (node === 10 ? { start: 0, end: 1 } : { start: node < 5 ? 1 : 0, end: 2 }));
export const asReduction = (edges) =>
  reduceGraph({ nodes: 12, edges: edges.map(([a, b]) => [a + 1, b + 1]) }, 3).instance;
