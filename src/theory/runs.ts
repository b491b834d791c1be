// Audits and hunts run algorithms on thousands of small instances. A run that fails must not end them.
import type { RunOptions } from '../algorithms/algorithm.js';
import { EXACT } from '../algorithms/built-in.js';
import { RunError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { coloringObjectiveOf } from '../objectives/index.js';
import { bracketOf, type Objective } from '../objectives/objective.js';
import { approximateSpan, type ExactSpan, type Span } from '../statistics/span.js';
import { LostProcess } from '../system/processes/messages.js';

/** The seed is the default of `solve`, so that a user can replay the run. */
export const SHORT_RUN = { seed: 1, timeLimit: 2 };

export type Solved = Readonly<{ instance: Instance; optimum: Span; exactOptimum: ExactSpan }>;

/** The bracket of the optimum, and the instance with the best coloring as its `knownAssignment`. */
export async function withOptimum(
  instance: Instance,
  objective: Objective = coloringObjectiveOf({}),
  options: RunOptions = SHORT_RUN,
): Promise<Solved> {
  const best = await objective.run(EXACT, instance, options);
  const { problem, k, h, requests } = instance;
  const exactOptimum = bracketOf(best);
  return {
    instance: { problem, k, h, requests, knownAssignment: best.answer.assignment },
    optimum: approximateSpan(exactOptimum),
    exactOptimum,
  };
}

/** A run that loses its process takes seconds, so a search cannot afford many. */
const MOST_LOST_PROCESSES = 5;

/** The runs that threw an error, gave an invalid answer, or ran out of time or memory. */
export interface FailedRuns {
  /** How many there were. */
  readonly count: number;
  /** The message of the first. */
  readonly error: string;
  /** The instance of the first. */
  readonly instance: Instance;
  /** Whether so many runs lost their process that the search gave up. */
  readonly stoppedEarly: boolean;
}

/** Counts the failed runs, and keeps the first for the user to debug. */
export class FailureLog {
  private count = 0;
  private lostProcesses = 0;
  private first?: Pick<FailedRuns, 'error' | 'instance'>;

  get shouldGiveUp(): boolean {
    return this.lostProcesses >= MOST_LOST_PROCESSES;
  }

  get summary(): FailedRuns | undefined {
    return this.first && { count: this.count, ...this.first, stoppedEarly: this.shouldGiveUp };
  }

  /** Throws the error again, unless it is that of a failed run. */
  add(error: unknown, instance: Instance): undefined {
    if (!(error instanceof RunError)) throw error;
    this.count++;
    this.first ??= { error: error.message, instance };
    if (error instanceof LostProcess) this.lostProcesses++;
  }

  /** Undefined if the run fails. */
  attempt<T>(instance: Instance, run: Promise<T>): Promise<T | undefined> {
    return run.catch((error) => this.add(error, instance));
  }
}

/** Undefined if the run fails, for a failure that is not worth reporting. */
export function unlessFailed<T>(run: Promise<T>): Promise<T | undefined> {
  return run.catch((error) => (error instanceof RunError ? undefined : Promise.reject(error)));
}
