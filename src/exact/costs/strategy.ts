// Which parts work on a stretch, and what share of the work each gets. docs/costs.md describes them.
import type { Random } from '../../model/random.js';
import { charged, interleave, type Task } from '../task.js';
import type { Job } from './job.js';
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
export type CostPart = (typeof COST_PARTS)[number];

export interface CostStrategy {
  readonly parts: readonly CostPart[];
  /** The work for beams, as a part of the LP's. */
  readonly beamShare: number;
  readonly localSearchShare: number;
  readonly graphLimits: GraphLimits;
}

const LP_SHARE = 10;
/** Windows get this many times less work than an LP of the whole, since the coloring is then left to local search. */
const WINDOW_CHARGE = 10;
/** A node of a graph, with what the LP and the beams keep for it. */
const BYTES_PER_NODE = 45;

export const ALONE: CostStrategy = {
  parts: COST_PARTS,
  beamShare: 0.25,
  localSearchShare: 0.5,
  graphLimits: { nodes: 8e6, nodesInLayer: 3e5 },
};

/** Beside the first job of a team, which finds the bounds, the others look for colorings. */
export function strategyOfJob(job: number): CostStrategy {
  if (job === 0) return ALONE;
  const parts = COST_PARTS.filter((part) => part !== 'repacking');
  if (job === 1) return { ...ALONE, parts, beamShare: 4 };
  // Each graph takes memory, and only local search gains from another seed.
  return { ...ALONE, parts: ['local search', 'fewest servers'] };
}

function* searchPeriods(job: Job, { parts, beamShare, graphLimits }: CostStrategy): Task {
  const { stretch, serverCase } = job;
  const { span } = stretch;
  const settings: SearchSettings = {
    beamShare: parts.includes('beam search') ? beamShare : 0,
    cuts: parts.includes('cuts'),
    branching: parts.includes('branching'),
  };
  job.isGrowing = true;
  const graph = yield* periodGraphOf(span, graphLimits);
  job.isGrowing = false;
  if ('overflowsAt' in graph) {
    if (!parts.includes('windows')) return;
    const limits = { nodes: graphLimits.nodes / 4, nodesInLayer: graphLimits.nodesInLayer / 4 };
    job.bytes += BYTES_PER_NODE * limits.nodes;
    const windows = searchWindows(stretch, serverCase, limits, { ...settings, cuts: false, branching: false });
    return yield* charged(WINDOW_CHARGE, windows);
  }
  job.bytes += BYTES_PER_NODE * graph.nodes;
  const goal: SearchGoal = {
    mostServers: serverCase.mostServers,
    target: () => job.target,
    onColoring: (colors) => stretch.offer(colors),
    onBound: (tree) => serverCase.offer(stretch, { bound: tree.bound, trees: [tree] }),
  };
  yield* new BranchAndCut(modelOf(span, graph), goal, settings).run();
}

/** Narrows the bracket of a job's stretch. It is stopped from outside when that closes. */
export function taskOf(job: Job, strategy: CostStrategy, random: Random): Task {
  const share = (part: CostPart, work: number): number => (strategy.parts.includes(part) ? work : 0);
  return interleave([
    [share('local search', strategy.localSearchShare), improveCost(job, random)],
    [share('period LP', LP_SHARE), searchPeriods(job, strategy)],
  ]);
}
