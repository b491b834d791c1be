// Which parts work on a stretch, and what share of the work each gets. docs/costs.md describes them.
import type { Random } from '../../model/random.js';
import { charged, interleave, type Task } from '../task.js';
import type { Subproblem } from './subproblem.js';
import { improveCost } from './local-search/search.js';
import { periodGraphOf, type GraphLimits } from './lp/graph.js';
import { modelOf } from './lp/model.js';
import { BranchAndCut, type SearchGoal, type SearchSettings } from './search/branch-and-cut.js';
import { searchWindows } from './windows.js';

/** The parts that a benchmark or a test may leave out. */
export const COST_PARTS = [
  'local search',
  'period LP',
  'beam search',
  'cuts',
  'branching',
  'windows',
  'repacking',
  'fewest servers',
] as const;
type CostPart = (typeof COST_PARTS)[number];

export interface CostStrategy extends Pick<SearchSettings, 'beamShare' | 'mostKept'> {
  readonly parts: readonly CostPart[];
  readonly graphLimits: GraphLimits;
  /** A crowded time would make short and dear windows, so the limit on a layer is low. */
  readonly windowLimits: GraphLimits;
}

const SHARES = { lp: 10, localSearch: 0.5 };
/** Windows get this many times less work than an LP of the whole, since the coloring is then left to local search. */
const WINDOW_CHARGE = 4;
/** A node of a graph, with what the LP and the beams keep for it. */
const BYTES_PER_NODE = 45;

export const ALONE: CostStrategy = {
  parts: COST_PARTS,
  beamShare: 0.25,
  mostKept: 4e6,
  graphLimits: { nodes: 8e6, nodesInLayer: 3e5 },
  windowLimits: { nodes: 1e6, nodesInLayer: 5e3 },
};

/** Beside the first job of a team, which finds the bounds, the others look for colorings. */
export function strategyOfJob(job: number): CostStrategy {
  if (job === 0) return ALONE;
  const parts = COST_PARTS.filter((part) => part !== 'repacking');
  if (job === 1) return { ...ALONE, parts, beamShare: 4 };
  // Each graph takes memory, and only local search gains from another seed.
  return { ...ALONE, parts: ['local search', 'fewest servers'] };
}

function* searchPeriods(subproblem: Subproblem, strategy: CostStrategy): Task {
  const { parts, beamShare, mostKept, graphLimits, windowLimits } = strategy;
  const { stretch, serverCase } = subproblem;
  const { horizon } = stretch;
  const settings: SearchSettings = {
    beamShare: parts.includes('beam search') ? beamShare : 0,
    cuts: parts.includes('cuts'),
    branching: parts.includes('branching'),
    mostKept,
  };
  subproblem.isGrowing = true;
  const graph = yield* periodGraphOf(horizon, graphLimits);
  subproblem.isGrowing = false;
  if ('overflowsAt' in graph) {
    if (!parts.includes('windows')) return;
    subproblem.bytes += BYTES_PER_NODE * windowLimits.nodes;
    const windows = searchWindows(stretch, serverCase, windowLimits, {
      ...settings,
      cuts: false,
      branching: false,
    });
    return yield* charged(WINDOW_CHARGE, windows);
  }
  subproblem.bytes += BYTES_PER_NODE * graph.nodes;
  const goal: SearchGoal = {
    mostServers: serverCase.mostServers,
    target: () => subproblem.target,
    onColoring: (colors) => stretch.offer(colors),
    onBound: (tree) => serverCase.offer(stretch, { bound: tree.bound, trees: [tree] }),
  };
  yield* new BranchAndCut(modelOf(horizon, graph), goal, settings).run();
}

/** Narrows the bracket of a subproblem's stretch. It is stopped from outside when that closes. */
export function taskOf(subproblem: Subproblem, strategy: CostStrategy, random: Random): Task {
  const share = (part: CostPart, work: number): number => (strategy.parts.includes(part) ? work : 0);
  return interleave([
    [share('local search', SHARES.localSearch), improveCost(subproblem, random)],
    [share('period LP', SHARES.lp), searchPeriods(subproblem, strategy)],
  ]);
}
