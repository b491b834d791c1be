import type { BackendName } from '../exact/ilp/backend.js';
import type { ControlOptions } from '../exact/control.js';
import type { Coloring, Heuristic, Params } from '../heuristics/heuristic.js';
import { checkColoring } from '../model/checkers/coloring.js';
import { InputError, RunError } from '../model/errors.js';
import type { Evidence } from '../model/evidence.js';
import type { Assignment, Instance, Problem } from '../model/instance.js';

export interface RunOptions extends ControlOptions {
  readonly seed: number;
  readonly backend?: BackendName;
  readonly params?: Params;
  readonly jobs?: number;
  /** Seconds after which an off-line heuristic gives up. */
  readonly runLimit?: number;
}

export interface Answer extends Coloring {
  /** Exact methods give the lower bound that they reached. */
  readonly evidence?: Evidence;
  readonly warning?: string;
}

/** Anything that colors an instance: a heuristic, an exact method or a user's file. */
export interface Algorithm extends Omit<Heuristic, 'color' | 'kind'> {
  readonly isOnline?: boolean;
  /** Set if it searches for the optimum, and gives a lower bound. */
  readonly isExact?: boolean;
  /** A bound that a user's file claims for itself, as a formula. */
  readonly claim?: string;
  run(instance: Instance, options: RunOptions): Promise<Answer>;
  /** Set for a priority rule, which schedules on given servers and does not color: the requests, the most urgent first. */
  order?(instance: Instance, options: RunOptions): Promise<number[]>;
}

/** The `run` of a priority rule. */
export function refuseToColor(name: string): Algorithm['run'] {
  return () =>
    Promise.reject(
      new InputError(
        `${name} is a priority rule, which needs a number of servers; use "infostation schedule"`,
      ),
    );
}

export function requireApplicable({ name, problems }: Algorithm, problem: Problem): void {
  if (!problems.includes(problem))
    throw new InputError(`${name} takes ${problems.join(' and ')} instances, not ${problem} ones`);
}

/** Returns the number of colors, or throws if the checker rejects the coloring. */
export function requireValid(instance: Instance, assignment: Assignment): number {
  const verdict = checkColoring(instance, assignment);
  if (!verdict.valid) throw new RunError(`invalid coloring: ${verdict.reason}`);
  return verdict.colors;
}

/** Runs an algorithm on a valid instance. The coloring that comes out has passed the checker. */
export async function runChecked(
  algorithm: Algorithm,
  instance: Instance,
  options: RunOptions,
): Promise<Answer & { colors: number }> {
  requireApplicable(algorithm, instance.problem);
  const answer = await algorithm.run(instance, options);
  return { colors: requireValid(instance, answer.assignment), ...answer };
}
