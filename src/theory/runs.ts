// Audits and hunts run an algorithm on thousands of small instances. A run that fails must not end them.
import { RunError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { LostProcess } from '../system/processes/messages.js';

/** The seed is the default of `solve`, so that a user can replay the run. */
export const SHORT_RUN = { seed: 1, timeLimit: 2 };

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
  add(error: unknown, instance: Instance): void {
    if (!(error instanceof RunError)) throw error;
    this.count++;
    this.first ??= { error: error.message, instance };
    if (error instanceof LostProcess) this.lostProcesses++;
  }

  /** Undefined if the run fails. */
  async attempt<T>(instance: Instance, run: () => Promise<T>): Promise<T | undefined> {
    try {
      return await run();
    } catch (error) {
      this.add(error, instance);
      return undefined;
    }
  }
}

/** Undefined if the run fails, for a failure that is not worth reporting. */
export function unlessFailed<T>(run: Promise<T>): Promise<T | undefined> {
  return run.catch((error) => (error instanceof RunError ? undefined : Promise.reject(error)));
}
