import { z } from 'zod';
import { readGraph } from '../formats/layouts/dimacs.js';
import { range } from '../model/arrays.js';
import { InputError, quote } from '../model/errors.js';
import { fraction } from '../model/exact-number.js';
import { validateGraph, type Graph } from '../model/graph.js';
import type { Assignment, Instance, Request } from '../model/instance.js';
import { enforceLimit } from '../model/limits.js';
import type { Random } from '../model/random.js';
import { defineGenerator } from './generator.js';
import { whole } from './options.js';

function validate(graph: Graph, colors: number): void {
  validateGraph(graph);
  if (!Number.isInteger(colors) || colors < 1)
    throw new InputError(`the number of colors must be a whole number from 1, not ${quote(colors)}`);
}

/** Lemma 2.1: `colors` disjoint copies have a balanced coloring exactly when the graph has any coloring. */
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

/** Lemma 2.1's balanced coloring: each copy shifts the colors by one. */
function colorCopies(coloring: Assignment, colors: number): number[] {
  return range(colors).flatMap((copy) => coloring.map((color) => 1 + ((color - 1 + copy) % colors)));
}

export interface Reduction {
  readonly instance: Instance;
  /** From a balanced coloring of the nodes to a coloring of the requests. */
  toAssignment(nodeColors: Assignment): number[];
  /** From a coloring of the requests with `colors` colors to a balanced coloring of the nodes. */
  toNodeColors(assignment: Assignment): number[];
}

/** Theorem 2.2: the instance has optimum `colors` exactly when the graph has a balanced coloring with that many. */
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
  const horizon = 2 * nodes + 1;
  const chains = range(nodes).map((index): Request[] => {
    const node = index + 1;
    const category = `v${node}`;
    const degree = neighbors[node].length;
    if (degree === 0) return [{ start: 0, end: horizon, category }];
    const step = (count: number): Request['start'] => fraction((2 * node - 1) * degree + count, degree);
    const visits = neighbors[node]
      .sort((a, b) => a - b)
      .map((other, at) => ({ start: step(at), end: step(at + 1), category: `v${other}` }));
    return [
      { start: 0, end: 2 * node - 1, category },
      ...visits,
      { start: 2 * node, end: horizon, category },
    ];
  });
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
      if (random.float() < probability && !(planted && planted[u - 1] === planted[v - 1])) edges.push([u, v]);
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
    nodes: whole(1, 2000).optional().describe('Nodes of the random graph; 4b by default'),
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
  build(
    { graph: path, colors, chromatic, nodes = Math.min(2000, 4 * colors), edgeProbability, planted },
    random,
    note,
  ) {
    if (planted && path !== undefined)
      throw new InputError('a coloring can only be planted in a random graph, not in a file');
    const hidden = planted ? random.shuffle(range(nodes).map((node) => 1 + (node % colors))) : undefined;
    const graph =
      path === undefined ? randomGraph(nodes, edgeProbability, random, hidden) : readGraph(path, note);
    const { instance, toAssignment } = reduceGraph(chromatic ? disjointCopies(graph, colors) : graph, colors);
    return {
      ...instance,
      knownAssignment: hidden && toAssignment(chromatic ? colorCopies(hidden, colors) : hidden),
    };
  },
});
