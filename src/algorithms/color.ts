// Runs an algorithm for a coloring with few servers.
import { Bracket } from '../exact/bracket.js';
import { Control } from '../exact/control.js';
import { drive, narrow } from '../exact/engine.js';
import { backtrackingStrategy, exactStrategy } from '../exact/strategy.js';
import type { Coloring } from '../heuristics/heuristic.js';
import { checkColoring } from '../model/checkers/coloring.js';
import { InputError, RunError } from '../model/errors.js';
import type { Evidence } from '../model/evidence.js';
import type { Assignment, Instance } from '../model/instance.js';
import {
  backendOf,
  requireApplicable,
  type Algorithm,
  type ExactMethod,
  type RunOptions,
} from './algorithm.js';

export interface ColoringAnswer extends Coloring {
  /** Exact methods give the lower bound that they reached. */
  readonly evidence?: Evidence;
  readonly warning?: string;
}

interface Search {
  readonly method: ExactMethod;
  readonly instance: Instance;
  readonly bracket: Bracket;
  readonly control: Control;
}

/** Each narrows the bracket, and resolves to a warning if there is one. */
const SEARCHES: Record<ExactMethod['name'], (search: Search, options: RunOptions) => Promise<string | void>> =
  {
    async exact({ instance, bracket, control }, { jobs = 1, seed, colors: asked }) {
      if (jobs === 1) return drive(narrow(bracket, exactStrategy(), seed), control);
      const { narrowAsTeam } = await import('../exact/team/team.js');
      return narrowAsTeam(bracket, control, { instance, asked, seed, jobs });
    },
    backtracking: ({ bracket, control }, { seed }) =>
      drive(narrow(bracket, backtrackingStrategy, seed), control),
    async ilp({ method, bracket, control }, options) {
      const { solveByIlp } = await import('../exact/ilp/solve.js');
      return solveByIlp(bracket, backendOf(method, options), control);
    },
  };

async function colorExactly(
  method: ExactMethod,
  instance: Instance,
  options: RunOptions,
): Promise<ColoringAnswer> {
  const started = performance.now();
  const bracket = new Bracket(instance, options.colors);
  const control = new Control(options, bracket, started);
  control.report();
  const warning = await SEARCHES[method.name]({ method, instance, bracket, control }, options);
  control.report();
  return {
    assignment: bracket.assignment(),
    evidence: bracket.lower.evidence,
    warning: warning ?? undefined,
  };
}

/** For searches that try thousands of instances, and check only the colorings that they keep. */
export async function colorUnchecked(
  algorithm: Algorithm,
  instance: Instance,
  options: RunOptions,
): Promise<ColoringAnswer> {
  switch (algorithm.kind) {
    case 'on-line':
    case 'off-line':
      return algorithm.color(instance, options);
    case 'exact':
      return colorExactly(algorithm, instance, options);
    case 'priority':
      throw new InputError(
        `${algorithm.name} is a priority rule, which needs a number of servers; use "infostation schedule"`,
      );
  }
}

/** Returns the number of colors, or throws if the checker rejects the coloring. */
export function requireValid(instance: Instance, assignment: Assignment): number {
  const verdict = checkColoring(instance, assignment);
  if (!verdict.valid) throw new RunError(`invalid coloring: ${verdict.reason}`);
  return verdict.colors;
}

/** Runs an algorithm on a valid instance. The coloring that comes out has passed the checker. */
export async function colorChecked(
  algorithm: Algorithm,
  instance: Instance,
  options: RunOptions,
): Promise<ColoringAnswer & { colors: number }> {
  requireApplicable(algorithm, instance.problem);
  const answer = await colorUnchecked(algorithm, instance, options);
  return { colors: requireValid(instance, answer.assignment), ...answer };
}
