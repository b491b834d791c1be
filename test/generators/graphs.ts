// Brute force over small graphs, for the reduction.
import { expect } from 'vitest';
import { reduceGraph, solve } from '../../src/index.js';
import { isValid } from '../support/brute-force.js';

export function* allGraphs(nodes, stride = 1) {
  const pairs = [];
  for (let u = 1; u <= nodes; u++) for (let v = u + 1; v <= nodes; v++) pairs.push([u, v]);
  for (let set = 0; set < 2 ** pairs.length; set += stride)
    yield { nodes, edges: pairs.filter((_, index) => set & (1 << index)) };
}

export const isProper = ({ edges }, colors) => edges.every(([u, v]) => colors[u - 1] !== colors[v - 1]);
const isBalanced = (colors, b) =>
  colors.every((color) => colors.filter((other) => other === color).length * b === colors.length);
export const allColorings = (nodes, b) =>
  Array.from({ length: b ** nodes }, (_, code) =>
    Array.from({ length: nodes }, (_, node) => 1 + (Math.floor(code / b ** node) % b)),
  );

/** Checks Theorem 2.2 on every `stride`-th graph. */
export async function expectReductionHolds(nodes, b, stride = 1) {
  const balanced = allColorings(nodes, b).filter((colors) => isBalanced(colors, b));
  for (const graph of allGraphs(nodes, stride)) {
    const { instance, toAssignment, toNodeColors } = reduceGraph(graph, b);
    const witness = balanced.find((colors) => isProper(graph, colors));
    const { colors, optimal, assignment } = await solve(instance);
    expect([optimal, colors === b]).toEqual([true, witness !== undefined]);
    if (!witness) continue;
    expect(isProper(graph, toNodeColors(assignment)) && isBalanced(toNodeColors(assignment), b)).toBe(true);
    if (nodes < 6) expect(isValid(instance, toAssignment(witness))).toBe(true);
  }
}
