// The claims behind the paper's reduction from graph coloring. A coloring is balanced if its classes have one size.
import { disjointCopies, randomGraph, reduceGraph } from '../../../generators/reduction.js';
import { largest, range } from '../../../model/arrays.js';
import { checkColoring } from '../../../model/checkers/coloring.js';
import type { Graph } from '../../../model/graph.js';
import { createRandom } from '../../../model/random.js';
import { inPaper } from '../../../ratio-bounds/bound.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import type { AuditSettings, InstanceOrigin, Statement, Trial } from '../claim.js';
import { withOptimum } from '../optimum.js';

/** At effort 1. */
const RANDOM_ROUNDS = 25;
/** From here on, all 32,768 graphs on six nodes are tried. */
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

type ColoringSearch = (graph: Graph, colors: number) => number[] | undefined;
const anyColoring: ColoringSearch = (graph, b) => colorGraph(graph, b, graph.nodes, []);
const balancedColoring: ColoringSearch = (graph, b) => colorGraph(graph, b, graph.nodes / b, []);

function allGraphs(nodes: number): Graph[] {
  const pairs = range(nodes).flatMap((v) => range(v).map((u) => [u + 1, v + 1] as const));
  const subsets = range(2 ** pairs.length);
  return subsets.map((subset) => ({ nodes, edges: pairs.filter((_, index) => (subset >> index) & 1) }));
}

/** The last graph with a coloring and the first without, as the edges are added one by one. */
function borderGraphs({ nodes, edges }: Graph, colors: number, search: ColoringSearch): Graph[] {
  const growing = range(edges.length + 1).map((count) => ({ nodes, edges: edges.slice(0, count) }));
  const firstWithout = growing.findIndex((graph) => !search(graph, colors));
  return firstWithout > 0 ? [growing[firstWithout - 1], growing[firstWithout]] : [];
}

const size = (nodes: number, colors: number) => ({ nodes, colors });
type Size = ReturnType<typeof size>;

interface GraphCase {
  readonly origin: InstanceOrigin;
  readonly graph: Graph;
  readonly colors: number;
}

/** All graphs of the `small` sizes, and of the `larger` ones some that are random or only just colorable. */
function* graphCases(
  small: readonly Size[],
  larger: readonly Size[],
  search: ColoringSearch,
  { effort, seed }: AuditSettings,
): Generator<GraphCase> {
  for (const { nodes, colors } of small)
    for (const graph of allGraphs(nodes)) yield { origin: 'exhaustive', graph, colors };
  const random = createRandom(seed);
  for (let round = 0; round < RANDOM_ROUNDS * effort; round++) {
    for (const { nodes, colors } of larger) {
      yield { origin: 'random', graph: randomGraph(nodes, 0.7 * random.float(), random), colors };
      const complete = { nodes, edges: random.shuffle(randomGraph(nodes, 1, random).edges) };
      for (const graph of borderGraphs(complete, colors, search))
        yield { origin: 'adversarial', graph, colors };
    }
  }
}

/** The optimum is `colors` exactly when there is a balanced coloring, and colorings map both ways. */
async function tryReduction({ origin, graph, colors }: GraphCase): Promise<Trial> {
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
}

const LEMMA_2_1: Statement = {
  ...inPaper('Lemma 2.1'),
  statement: 'b-colorable <=> b copies have a balanced b-coloring',
  async *trials(settings) {
    const small = [size(3, 2), size(4, 2), size(4, 3), size(5, 2), size(5, 3)];
    const larger = [size(6, 2), size(6, 3)];
    for (const { origin, graph, colors } of graphCases(small, larger, anyColoring, settings)) {
      const copies = disjointCopies(graph, colors);
      const isColorable = anyColoring(graph, colors) !== undefined;
      const canBalance = balancedColoring(copies, colors) !== undefined;
      const { instance } = reduceGraph(copies, colors);
      yield { origin, instance, verdict: isColorable === canBalance ? 'holds' : 'violated' };
    }
  },
};

const THEOREM_2_2: Statement = {
  ...inPaper('Theorem 2.2'),
  statement: 'opt = b <=> a balanced b-coloring exists',
  async *trials(settings) {
    const small = [size(2, 2), size(3, 3), size(4, 2), size(4, 4)];
    if (settings.effort >= HIGH_EFFORT) small.push(size(6, 2), size(6, 3));
    const larger = [size(6, 2), size(8, 4), size(9, 3)];
    // The theorem speaks of no ratio.
    for (const graphCase of graphCases(small, larger, balancedColoring, settings))
      yield { ...(await tryReduction(graphCase)), ratio: undefined };
  },
};

const COROLLARY_3_1: Statement = {
  ...inPaper('Corollary 3.1'),
  statement: 'opt = 3 with a balanced 3-coloring, else opt >= 4',
  async *trials(settings) {
    const small = [size(3, 3)];
    if (settings.effort >= HIGH_EFFORT) small.push(size(6, 3));
    const larger = [size(6, 3), size(12, 3)];
    for (const graphCase of graphCases(small, larger, balancedColoring, settings))
      yield tryReduction(graphCase);
  },
};

export const REDUCTION_CLAIMS = [LEMMA_2_1, THEOREM_2_2, COROLLARY_3_1];
