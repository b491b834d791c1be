// The kinds of algorithm. Built-in ones and users' own have the same types.
import type { ControlOptions } from '../exact/control.js';
import type { BackendName } from '../exact/ilp/backend.js';
import type { Coloring, Heuristic } from '../heuristics/heuristic.js';
import { InputError } from '../model/errors.js';
import type { Instance, Problem } from '../model/instance.js';

export interface RunOptions extends ControlOptions {
  readonly seed: number;
  readonly backend?: BackendName;
  readonly jobs?: number;
  /** Seconds after which an off-line heuristic gives up. */
  readonly runLimit?: number;
}

/** All that decides which theorems and objectives an algorithm goes with. */
export interface AlgorithmIdentity {
  readonly name: string;
  readonly kind: Algorithm['kind'];
  /** A bound that a user's algorithm claims for itself, as a formula. */
  readonly claim?: string;
}

interface Described extends AlgorithmIdentity {
  readonly description: string;
  readonly problems: readonly Problem[];
  /** Set if its answer depends on the seed. A user's algorithm does not say. */
  readonly isRandom?: boolean;
}

/** Gives each request a server. */
export interface ColoringHeuristic extends Described, Pick<Heuristic, 'readsEnds'> {
  readonly kind: Heuristic['kind'];
  color(instance: Instance, options: RunOptions): Promise<Coloring>;
}

/** Gives the order in which list scheduling goes through the waiting requests. */
export interface PriorityHeuristic extends Described {
  readonly kind: 'priority';
  /** The indices of the requests, the most urgent first. */
  order(instance: Instance, options: RunOptions): Promise<number[]>;
}

/** Searches for the optimum and proves a lower bound. Each objective brings its own search under these names. */
export interface ExactMethod extends Described {
  readonly kind: 'exact';
  readonly name: 'exact' | 'backtracking' | 'ilp';
  /** The back end that its parameters name. */
  readonly backend?: BackendName;
}

export type Algorithm = ColoringHeuristic | PriorityHeuristic | ExactMethod;

export function requireApplicable({ name, problems }: Algorithm, problem: Problem): void {
  if (!problems.includes(problem))
    throw new InputError(`${name} takes ${problems.join(' and ')} instances, not ${problem} ones`);
}

export function backendOf(method: ExactMethod, options: RunOptions): BackendName {
  return options.backend ?? method.backend ?? 'highs';
}
