import { setImmediate } from 'node:timers/promises';

/** Where an exact solve stands. The optimum lies from `lowerBound` to `cost`, or to `colors` if servers are minimised. */
export interface Progress {
  /** No coloring has fewer servers, or with another objective, a lower cost. */
  readonly lowerBound: number;
  /** The servers of the best coloring so far. */
  readonly colors: number;
  /** With another objective than servers: the cost of that coloring. It and `lowerBound` are the nearest floats. */
  readonly cost?: number;
  /** The time since the solve began. */
  readonly seconds: number;
}

/** What a solve shows of its bracket. */
export interface Standing {
  readonly progress: Omit<Progress, 'seconds'>;
  readonly isOpen: boolean;
}

export interface ControlOptions {
  /** In seconds. */
  readonly timeLimit: number;
  /** Only the question whether this many servers are enough is to be answered. */
  readonly colors?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The longest that the event loop waits, in milliseconds. */
const YIELD_INTERVAL = 25;

/** The clock, the abort signal and the progress callback of one solve. */
export class Control {
  private lastYield = performance.now();
  private reported = '';
  private isAnswered = false;

  constructor(
    private readonly options: ControlOptions,
    private readonly bracket?: Standing,
    private readonly started = performance.now(),
  ) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  get secondsLeft(): number {
    return this.options.timeLimit - this.seconds;
  }

  /** The signal has fired, or it is now known whether `colors` servers are enough. The time limit does not count. */
  get aborted(): boolean {
    return this.isAnswered || this.options.signal?.aborted === true;
  }

  get stopped(): boolean {
    return this.secondsLeft <= 0 || this.aborted;
  }

  get isDueToYield(): boolean {
    return performance.now() - this.lastYield > YIELD_INTERVAL;
  }

  /** Lets timers and signal handlers run, so that an abort can arrive. */
  async yieldToEventLoop(): Promise<void> {
    await setImmediate();
    this.lastYield = performance.now();
  }

  /** Calls `onProgress` if the bracket has moved. Also stops the solve once the bracket settles `options.colors`. */
  report(): void {
    const { bracket } = this;
    if (!bracket) return;
    if (this.options.colors !== undefined) this.isAnswered = !bracket.isOpen;
    if (!this.options.onProgress) return;
    const { progress } = bracket;
    const state = `${progress.lowerBound} ${progress.cost ?? progress.colors}`;
    if (state !== this.reported) this.options.onProgress({ ...progress, seconds: this.seconds });
    this.reported = state;
  }
}
