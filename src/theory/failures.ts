import { RunError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { OUT_OF_MEMORY } from '../system/subprocess.js';

/** A run that loses its process takes seconds, so a search cannot afford many. */
const MOST_LOST_PROCESSES = 5;

/** The failed runs of a search. Each costs that run alone. */
export class Failures {
  count = 0;
  first?: { readonly error: string; readonly instance: Instance };
  private lostProcesses = 0;

  get hopeless(): boolean {
    return this.lostProcesses >= MOST_LOST_PROCESSES;
  }

  async attempt<T>(instance: Instance, run: () => Promise<T>): Promise<T | undefined> {
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.count++;
      this.first ??= { error: error.message, instance };
      if (error.message === OUT_OF_MEMORY || /^(timed out|the process ended)/.test(error.message))
        this.lostProcesses++;
      return undefined;
    }
  }
}
