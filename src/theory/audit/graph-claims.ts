import { disjointCopies, randomGraph, reduceGraph } from '../../generators/reduction.js';
import { range } from '../../model/arrays.js';
import { checkColoring } from '../../model/checkers/coloring.js';
import type { Graph } from '../../model/graph.js';
import { createRandom } from '../../model/random.js';
import { verdictOver } from '../../ratio-bounds/verdict.js';
import type { AuditSettings, Origin, Statement, Trial } from './claim.js';
import { optimumOf } from './optimum.js';

/** A proper coloring with at most `classSize` nodes of each color, by plain search on the graph itself. */
function colorGraph(
  graph: Graph,
  colors: number,
  classSize: number,
  chosen: number[] = [],
): number[] | undefined {
  if (chosen.length === graph.nodes) return chosen;
  const node = chosen.length + 1;
  const taken = graph.edges
    .filter(([u, v]) => Math.max(u, v) === node)
    .map(([u, v]) => chosen[Math.min(u, v) - 1]);
  for (let color = 1; color <= Math.min(colors, Math.max(0, ...chosen) + 1); color++) {
    if (taken.includes(color) || chosen.filter((other) => other === color).length >= classSize) continue;
    const found = colorGraph(graph, colors, classSize, [...chosen, color]);
    if (found) return found;
  }
  return undefined;
}

function allGraphs(nodes: number): Graph[] {
  const pairs = range(nodes).flatMap((v) => range(v).map((u) => [u + 1, v + 1] as const));
  return range(2 ** pairs.length).map((set) => ({
    nodes,
    edges: pairs.filter((_, index) => (set >> index) & 1),
  }));
}

/** The last graph with a coloring and the first without, as random edges are added: the cases closest to the line. */
function borderGraphs(complete: Graph, hasColoring: (graph: Graph) => boolean): Graph[] {
  const upTo = (count: number): Graph => ({ nodes: complete.nodes, edges: complete.edges.slice(0, count) });
  const first = range(complete.edges.length + 1).findIndex((count) => !hasColoring(upTo(count)));
  return first > 0 ? [upTo(first - 1), upTo(first)] : [];
}

type Size = readonly [nodes: number, colors: number];

function* graphs(
  small: readonly Size[],
  larger: readonly Size[],
  balanced: boolean,
  { effort, seed }: AuditSettings,
): Generator<[Origin, Graph, number]> {
  for (const [nodes, colors] of small)
    for (const graph of allGraphs(nodes)) yield ['exhaustive', graph, colors];
  const random = createRandom(seed);
  for (let round = 0; round < 25 * effort; round++) {
    for (const [nodes, colors] of larger) {
      yield ['random', randomGraph(nodes, 0.7 * random.float(), random), colors];
      const complete = { nodes, edges: random.shuffle(randomGraph(nodes, 1, random).edges) };
      const hasColoring = (graph: Graph): boolean =>
        colorGraph(graph, colors, balanced ? nodes / colors : nodes) !== undefined;
      for (const graph of borderGraphs(complete, hasColoring)) yield ['adversarial', graph, colors];
    }
  }
}

/** The optimum is b exactly when there is a balanced coloring, and colorings map both ways. */
async function tryReduction(
  origin: Origin,
  graph: Graph,
  colors: number,
): Promise<Trial & { lower: number }> {
  const reduction = reduceGraph(graph, colors);
  const coloring = colorGraph(graph, colors, graph.nodes / colors);
  const { instance, ...optimum } = await optimumOf(reduction.instance);
  const back = reduction.toNodeColors(instance.knownAssignment!);
  const mapsBack = optimum.upper > colors || graph.edges.every(([u, v]) => back[u - 1] !== back[v - 1]);
  const mapsForth = !coloring || checkColoring(instance, reduction.toAssignment(coloring)).valid;
  const verdict = verdictOver(
    optimum,
    (opt) => mapsBack && mapsForth && (coloring ? opt === colors : opt > colors),
  );
  return { origin, instance, verdict, lower: optimum.lower };
}

export const lemma21: Statement = {
  id: 'lemma-2.1',
  source: 'paper',
  label: 'Lemma 2.1',
  statement: 'b-colorable <=> b copies have a balanced b-coloring',
  async *trials(settings) {
    for (const [origin, graph, colors] of graphs(
      [
        [3, 2],
        [4, 2],
        [4, 3],
        [5, 2],
        [5, 3],
      ],
      [
        [6, 2],
        [6, 3],
      ],
      false,
      settings,
    )) {
      const copies = disjointCopies(graph, colors);
      const agree = !colorGraph(graph, colors, graph.nodes) === !colorGraph(copies, colors, graph.nodes);
      yield { origin, instance: reduceGraph(copies, colors).instance, verdict: agree ? 'holds' : 'violated' };
    }
  },
};

export const theorem22: Statement = {
  id: 'theorem-2.2',
  source: 'paper',
  label: 'Theorem 2.2',
  statement: 'opt = b <=> a balanced b-coloring exists',
  async *trials(settings) {
    const small: Size[] = [
      [2, 2],
      [3, 3],
      [4, 2],
      [4, 4],
      ...(settings.effort >= 10
        ? ([
            [6, 2],
            [6, 3],
          ] as const)
        : []),
    ];
    for (const [origin, graph, colors] of graphs(
      small,
      [
        [6, 2],
        [8, 4],
        [9, 3],
      ],
      true,
      settings,
    ))
      yield await tryReduction(origin, graph, colors);
  },
};

export const corollary31: Statement = {
  id: 'corollary-3.1',
  source: 'paper',
  label: 'Corollary 3.1',
  statement: 'opt = 3 with a balanced 3-coloring, else opt >= 4',
  async *trials(settings) {
    const small: Size[] = [[3, 3], ...(settings.effort >= 10 ? ([[6, 3]] as const) : [])];
    for (const [origin, graph] of graphs(
      small,
      [
        [6, 3],
        [12, 3],
      ],
      true,
      settings,
    )) {
      const { lower, ...trial } = await tryReduction(origin, graph, 3);
      yield { ...trial, ratio: lower / 3 };
    }
  },
};
