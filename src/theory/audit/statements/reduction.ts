// The claims behind the paper's reduction from graph coloring. A coloring is balanced if its classes have one size.
import { disjointCopies, randomGraph, reduceGraph } from '../../../generators/reduction.js';
import { largest, range } from '../../../model/arrays.js';
import { checkColoring } from '../../../model/checkers/coloring.js';
import type { Graph } from '../../../model/graph.js';
import { createRandom } from '../../../model/random.js';
import { inPaper } from '../../../ratio-bounds/bound.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { withOptimum } from '../../runs.js';
import type { InstanceOrigin, Statement, Trial } from '../claim.js';

/** At effort 1. */
const RANDOM_ROUNDS = 25;
/** From here on, all 32,768 graphs on six nodes are tried. Below it, that small size is left out. */
const HIGH_EFFORT = 10;

/** A proper coloring with at most `classSize` nodes of each color, by plain search on the graph itself. */
function colorGraph(graph: Graph, colors: number, classSize: number, chosen: number[]): number[] | undefined {
  if (chosen.length === graph.nodes) return chosen;
  const node = chosen.length + 1;
  const edgesBack = graph.edges.filter(([u, v]) => Math.max(u, v) === node);
  const taken = edgesBack.map(([u, v]) => chosen[Math.min(u, v) - 1]);
  for (let color = 1; color <= Math.min(colors, largest(chosen) + 1); color++) {
    const isFull = chosen.filter((other) => other === color).length >= classSize;
    if (isFull || taken.includes(color)) continue;
    const found = colorGraph(graph, colors, classSize, [...chosen, color]);
    if (found) return found;
  }
  return undefined;
}

type GraphSearch = (graph: Graph, colors: number) => number[] | undefined;
const anyColoring: GraphSearch = (graph, b) => colorGraph(graph, b, graph.nodes, []);
const balancedColoring: GraphSearch = (graph, b) => colorGraph(graph, b, graph.nodes / b, []);

function allGraphs(nodes: number): Graph[] {
  const pairs = range(nodes).flatMap((v) => range(v).map((u) => [u + 1, v + 1] as const));
  const subsets = range(2 ** pairs.length);
  return subsets.map((subset) => ({ nodes, edges: pairs.filter((_, index) => (subset >> index) & 1) }));
}

/** The last graph with a coloring and the first without, as the edges are added one by one. */
function borderGraphs({ nodes, edges }: Graph, colors: number, search: GraphSearch): Graph[] {
  const growing = range(edges.length + 1).map((count) => ({ nodes, edges: edges.slice(0, count) }));
  const firstWithout = growing.findIndex((graph) => !search(graph, colors));
  return firstWithout > 0 ? [growing[firstWithout - 1], growing[firstWithout]] : [];
}

const size = (nodes: number, colors: number) => ({ nodes, colors });

/** A claim is tried on all graphs of the `small` sizes, and on `larger` ones that are random or only just colorable. */
type Sizes = Record<'small' | 'larger', ReturnType<typeof size>[]>;
type GraphTest = (origin: InstanceOrigin, graph: Graph, colors: number) => Promise<Trial>;

function onGraphs(test: GraphTest, search: GraphSearch, { small, larger }: Sizes): Statement['trials'] {
  return async function* ({ effort, seed }) {
    for (const { nodes, colors } of small.filter(({ nodes }) => nodes < 6 || effort >= HIGH_EFFORT))
      for (const graph of allGraphs(nodes)) yield test('exhaustive', graph, colors);
    const random = createRandom(seed);
    for (let round = 0; round < RANDOM_ROUNDS * effort; round++) {
      for (const { nodes, colors } of larger) {
        yield test('random', randomGraph(nodes, 0.7 * random.float(), random), colors);
        const complete = { nodes, edges: random.shuffle(randomGraph(nodes, 1, random).edges) };
        for (const graph of borderGraphs(complete, colors, search)) yield test('adversarial', graph, colors);
      }
    }
  };
}

const tryCopies: GraphTest = async (origin, graph, colors) => {
  const copies = disjointCopies(graph, colors);
  const isColorable = anyColoring(graph, colors) !== undefined;
  const canBalance = balancedColoring(copies, colors) !== undefined;
  const { instance } = reduceGraph(copies, colors);
  return { origin, instance, verdict: isColorable === canBalance ? 'holds' : 'violated' };
};

/** The optimum is `colors` exactly when there is a balanced coloring, and colorings map both ways. */
const tryReduction: GraphTest = async (origin, graph, colors) => {
  const reduction = reduceGraph(graph, colors);
  const coloring = balancedColoring(graph, colors);
  const { instance, optimum } = await withOptimum(reduction.instance);
  const nodeColors = reduction.toNodeColors(instance.knownAssignment!);
  const isProper = graph.edges.every(([u, v]) => nodeColors[u - 1] !== nodeColors[v - 1]);
  const mapsBack = optimum.upper > colors || isProper;
  const mapsForth = !coloring || checkColoring(instance, reduction.toAssignment(coloring)).valid;
  const isExpected = (opt: number): boolean => (coloring ? opt === colors : opt > colors);
  const verdict = verdictOver(optimum, (opt) => mapsBack && mapsForth && isExpected(opt));
  return { origin, instance, verdict, ratio: optimum.lower / colors };
};

/** Theorem 2.2 speaks of no ratio. */
const tryNoRatio: GraphTest = async (...args) => ({ ...(await tryReduction(...args)), ratio: undefined });

export const REDUCTION_CLAIMS: readonly Statement[] = [
  {
    ...inPaper('Lemma 2.1'),
    statement: 'b-colorable <=> b copies have a balanced b-coloring',
    trials: onGraphs(tryCopies, anyColoring, {
      small: [size(3, 2), size(4, 2), size(4, 3), size(5, 2), size(5, 3)],
      larger: [size(6, 2), size(6, 3)],
    }),
  },
  {
    ...inPaper('Theorem 2.2'),
    statement: 'opt = b <=> a balanced b-coloring exists',
    trials: onGraphs(tryNoRatio, balancedColoring, {
      small: [size(2, 2), size(3, 3), size(4, 2), size(4, 4), size(6, 2), size(6, 3)],
      larger: [size(6, 2), size(8, 4), size(9, 3)],
    }),
  },
  {
    ...inPaper('Corollary 3.1'),
    statement: 'opt = 3 with a balanced 3-coloring, else opt >= 4',
    trials: onGraphs(tryReduction, balancedColoring, {
      small: [size(3, 3), size(6, 3)],
      larger: [size(6, 3), size(12, 3)],
    }),
  },
];
