// Runs an algorithm for a coloring with little busy time or few fire-ups.
import { Control } from '../exact/control.js';
import { drive } from '../exact/engine.js';
import type { Coloring } from '../heuristics/heuristic.js';
import type { CostEvidence } from '../model/cost-evidence.js';
import { costOf, type Costing } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import type { Exact } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import type { ExactSpan } from '../statistics/span.js';
import { backendOf, requireApplicable } from './algorithm.js';
import type { Algorithm, ExactMethod, RunOptions } from './algorithm.js';
import { colorUnchecked, requireValid } from './color.js';

interface CostedColoring extends Coloring {
  /** Exact methods give the lower bound that they reached. */
  readonly evidence?: CostEvidence;
  readonly repacking?: ExactSpan;
  readonly warning?: string;
}

export interface CostAnswer extends CostedColoring {
  readonly colors: number;
  readonly cost: Exact;
}

export function requireFitForCost({ name }: Algorithm, { objective }: Costing): void {
  if (name === 'backtracking')
    throw new InputError(`backtracking minimises only servers; for ${objective}, use exact or ilp`);
}

async function minimizeExactly(
  method: ExactMethod,
  instance: Instance,
  costing: Costing,
  options: RunOptions,
): Promise<CostedColoring> {
  requireFitForCost(method, costing);
  const { jobs = 1, seed } = options;
  const { CostBracket } = await import('../exact/costs/bracket.js');
  const started = performance.now();
  const bracket = new CostBracket(instance, costing);
  const control = new Control(options, bracket, started);
  control.report();
  let warning: string | undefined;
  if (method.name === 'ilp') {
    const { solveCostByIlp } = await import('../exact/ilp/costs/solve.js');
    warning = await solveCostByIlp(bracket, backendOf(method, options), control);
  } else if (jobs > 1) {
    const { narrowAsTeam } = await import('../exact/team/team.js');
    const { memberForCost } = await import('../exact/team/for-costs.js');
    const setup = { instance, costing, seed, jobs };
    warning = await narrowAsTeam(memberForCost(bracket, setup), control, setup);
  } else {
    const { narrowCost } = await import('../exact/costs/engine.js');
    await drive(narrowCost(bracket, seed), control);
  }
  control.report();
  return {
    assignment: bracket.assignment(),
    evidence: bracket.evidence(),
    repacking: bracket.repacking(),
    warning,
  };
}

/** Runs an algorithm on a valid instance. The coloring has passed the checker, and its cost is worked out afresh. */
export async function colorForCost(
  algorithm: Algorithm,
  instance: Instance,
  costing: Costing,
  options: RunOptions,
): Promise<CostAnswer> {
  requireApplicable(algorithm, instance.problem);
  const answer =
    algorithm.kind === 'exact'
      ? await minimizeExactly(algorithm, instance, costing, options)
      : ((await colorUnchecked(algorithm, instance, options)) as Coloring);
  const colors = requireValid(instance, answer.assignment);
  return { ...answer, colors, cost: costOf(instance, answer.assignment, costing) };
}
