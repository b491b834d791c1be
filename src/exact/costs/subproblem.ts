import type { Task } from '../task.js';
import type { Case } from './case.js';
import type { CostStretch } from './stretch.js';

/** The work on one stretch in one case. */
export class Subproblem {
  task?: Task;
  /** In ticks: a bound that reaches this closes the whole case. */
  limit = 0n;
  /** Roughly what its parts hold. */
  bytes = 0;
  /** Set while it builds a graph, whose size is not known before. */
  isGrowing = false;
  /** In nominal nanoseconds. */
  spent = 0;

  constructor(
    readonly stretch: CostStretch,
    readonly serverCase: Case,
  ) {}

  /** In ticks: a bound that reaches this leaves nothing to do. */
  get target(): bigint {
    const best = this.stretch.bestWithin(this.serverCase.mostServers)?.cost;
    return best !== undefined && best < this.limit ? best : this.limit;
  }

  /** Lets go of all that it holds. */
  reset(): void {
    this.task = undefined;
    this.bytes = 0;
    this.spent = 0;
    this.isGrowing = false;
  }

  get isOpen(): boolean {
    return this.serverCase.boundOn(this.stretch) < this.target;
  }
}
