// The paper's proof of NP-hardness, as a generator: graph coloring becomes Problem 1. A coloring of a graph is
// balanced if all its colors have equally many nodes.
import { z } from 'zod';
import { readGraph } from '../formats/layouts/dimacs.js';
import { range } from '../model/arrays.js';
import { InputError, quote } from '../model/errors.js';
import { fraction, type Exact } from '../model/exact-number.js';
import { validateGraph, type Graph } from '../model/graph.js';
import type { Assignment, Instance, Request } from '../model/instance.js';
import { enforceLimit } from '../model/limits.js';
import type { Random } from '../model/random.js';
import { defineGenerator, whole } from './generator.js';

const MOST_RANDOM_NODES = 2000;

function validate(graph: Graph, colors: number): void {
  validateGraph(graph);
  if (!Number.isInteger(colors) || colors < 1)
    throw new InputError(`the number of colors must be a whole number from 1, not ${quote(colors)}`);
}

/**
 * Lemma 2.1: a graph made of `colors` disjoint copies. With that many colors, it has a balanced coloring exactly when
 * the given graph has any coloring.
 */
export function disjointCopies({ nodes, edges }: Graph, colors: number): Graph {
  validate({ nodes, edges }, colors);
  enforceLimit('requests', 2 * colors * (nodes + edges.length));
  return {
    nodes: nodes * colors,
    edges: range(colors).flatMap((copy) =>
      edges.map(([u, v]) => [u + copy * nodes, v + copy * nodes] as const),
    ),
  };
}

/** A graph's instance, and the translations between the colorings of the two. Colors count from 1. */
export interface Reduction {
  /** Of Problem 1, with k = nodes / colors and h = 1. */
  readonly instance: Instance;
  /** From a balanced coloring of the nodes to a coloring of the requests. */
  toAssignment(nodeColors: Assignment): number[];
  /** From a coloring of the requests with `colors` colors to a balanced coloring of the nodes. */
  toNodeColors(assignment: Assignment): number[];
}

/** A node's requests, which follow one another without a gap. In its own unit of time, it visits each neighbor's category. */
function chainOf(node: number, neighbors: readonly number[], horizon: number): Request[] {
  const category = `v${node}`;
  const degree = neighbors.length;
  if (degree === 0) return [{ start: 0, end: horizon, category }];
  const timeOfVisit = (visit: number): Exact => fraction((2 * node - 1) * degree + visit, degree);
  const visits = neighbors
    .toSorted((a, b) => a - b)
    .map((other, visit) => ({
      start: timeOfVisit(visit),
      end: timeOfVisit(visit + 1),
      category: `v${other}`,
    }));
  return [{ start: 0, end: 2 * node - 1, category }, ...visits, { start: 2 * node, end: horizon, category }];
}

/**
 * Theorem 2.2: an instance whose optimum is `colors` exactly when the graph has a balanced coloring with that many,
 * that is, one in which all colors have equally many nodes. So `colors` must divide the number of nodes.
 */
export function reduceGraph({ nodes, edges }: Graph, colors: number): Reduction {
  validate({ nodes, edges }, colors);
  if (nodes === 0 || nodes % colors !== 0) {
    throw new InputError(
      `${nodes} nodes cannot be split into ${colors} classes of equal size; --chromatic asks for any coloring`,
    );
  }
  enforceLimit('requests', 2 * (nodes + edges.length));
  const neighbors: number[][] = range(nodes + 1).map(() => []);
  for (const [u, v] of edges) {
    neighbors[u].push(v);
    neighbors[v].push(u);
  }
  const chains = range(nodes).map((index) => chainOf(index + 1, neighbors[index + 1], 2 * nodes + 1));
  const nodeOf = chains.flatMap((chain, index) => chain.map(() => index));
  return {
    instance: { problem: 'bounded', k: nodes / colors, h: 1, requests: chains.flat() },
    toAssignment: (nodeColors) => nodeOf.map((index) => nodeColors[index]),
    toNodeColors: (assignment) => assignment.filter((_, request) => nodeOf[request] !== nodeOf[request - 1]),
  };
}

/** Each pair of nodes gets an edge with the same probability, unless `planted` gives both one color. */
export function randomGraph(nodes: number, probability: number, random: Random, planted?: Assignment): Graph {
  const edges: [number, number][] = [];
  for (let u = 1; u <= nodes; u++) {
    for (let v = u + 1; v <= nodes; v++) {
      const shareColor = planted !== undefined && planted[u - 1] === planted[v - 1];
      if (random.float() < probability && !shareColor) edges.push([u, v]);
    }
  }
  return { nodes, edges };
}

export const reductionFamily = defineGenerator({
  name: 'reduction',
  description: "Theorem 2.2's instance for a DIMACS, random or planted graph",
  example: '--graph instances/petersen.col --colors 3 --chromatic',
  files: ['graph'],
  options: z.strictObject({
    graph: z.string().optional().describe('A DIMACS file; without it the graph is random'),
    colors: whole(1, 10_000).default(3).describe('The number of colors asked about, b'),
    chromatic: z
      .boolean()
      .default(false)
      .describe('Apply Lemma 2.1 first, to ask for any coloring and not a balanced one'),
    nodes: whole(1, MOST_RANDOM_NODES).optional().describe('Nodes of the random graph; 4b by default'),
    edgeProbability: z
      .number()
      .min(0)
      .max(1)
      .default(0.3)
      .describe('The chance of each edge in the random graph'),
    planted: z
      .boolean()
      .default(false)
      .describe('Hide a coloring in the random graph, and give it as knownAssignment'),
  }),
  build(options, random, note) {
    const { graph: path, colors, chromatic, edgeProbability, planted } = options;
    const nodes = options.nodes ?? Math.min(MOST_RANDOM_NODES, 4 * colors);
    if (planted && path !== undefined)
      throw new InputError('a coloring can only be planted in a random graph, not in a file');
    const hidden = planted ? random.shuffle(range(nodes).map((node) => 1 + (node % colors))) : undefined;
    const graph =
      path === undefined ? randomGraph(nodes, edgeProbability, random, hidden) : readGraph(path, note);
    const { instance, toAssignment } = reduceGraph(chromatic ? disjointCopies(graph, colors) : graph, colors);
    // In Lemma 2.1's balanced coloring, each copy shifts the colors by one.
    const copies = range(chromatic ? colors : 1);
    const balanced =
      hidden && copies.flatMap((copy) => hidden.map((color) => 1 + ((color - 1 + copy) % colors)));
    return { ...instance, knownAssignment: balanced && toAssignment(balanced) };
  },
});
