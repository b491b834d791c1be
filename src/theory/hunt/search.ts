// What every hunt does: it counts steps, keeps the record, stops at its limits, and shrinks what it found.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { Control } from '../../exact/control.js';
import type { Instance } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import { objectiveOf, type ObjectiveSettings } from '../../objectives/index.js';
import type { Objective } from '../../objectives/objective.js';
import type { Span } from '../../statistics/span.js';
import { FailureLog } from '../runs.js';
import type { SpaceSettings } from './search-space.js';

export const DEFAULT_HUNT_SECONDS = 45;

/** An instance with the algorithm's cost on it, and what is known of the least cost. */
export interface MeasuredInstance {
  readonly instance: Instance;
  /** A mean over seeds, if the algorithm is randomised. */
  readonly cost: number;
  readonly optimum: Span;
}

/** The true ratio is no smaller. */
export const provenRatio = ({ cost, optimum }: MeasuredInstance): number => cost / optimum.upper;

export interface SearchSettings extends SpaceSettings, ObjectiveSettings {
  readonly seed: number;
  readonly timeLimit?: number;
  readonly steps?: number;
  /** Stop at this ratio. */
  readonly target?: number;
  readonly signal?: AbortSignal;
  /** For colorings: search on the mean over seeds, and not on the run with seed 1. */
  readonly isRandom?: boolean;
  /** For colorings: leave out the ladders and duels. */
  readonly fromScratch?: boolean;
  /** For colorings: the servers of the hidden coloring. */
  readonly opt?: number;
  /** For costs: the most that the longest duration may be, over the shortest. */
  readonly mu?: number;
  /** For schedules: release all requests at once. */
  readonly equalReleases?: boolean;
}

/** A search for an instance on which an algorithm does badly. It treats the algorithm as a black box. */
export abstract class Search {
  readonly objective: Objective;
  readonly random: Random;
  steps = 0;
  onRecord?: (record: MeasuredInstance, seconds: number) => void;
  private record?: MeasuredInstance;
  private readonly control: Control;

  constructor(
    readonly algorithm: Algorithm,
    readonly settings: SearchSettings,
    readonly failures = new FailureLog(),
  ) {
    const { seed, steps, signal, timeLimit = steps ? Infinity : DEFAULT_HUNT_SECONDS } = settings;
    this.objective = objectiveOf(settings);
    this.random = createRandom(seed);
    this.control = new Control({ timeLimit, signal });
  }

  /** Makes instances and offers them as records, until the search is over. */
  abstract explore(): Promise<void>;

  /** A part of the record that is as bad. */
  protected abstract shrink(record: MeasuredInstance): Promise<MeasuredInstance>;

  protected get isOver(): boolean {
    const { steps = Infinity, target = Infinity } = this.settings;
    if (this.steps >= steps || this.failures.shouldGiveUp) return true;
    if (this.record && provenRatio(this.record) >= target) return true;
    // However short the time, there is one run to report.
    const hasRun = this.record !== undefined || this.failures.summary !== undefined;
    return hasRun && this.control.stopped;
  }

  protected isRecord(measured: MeasuredInstance): boolean {
    return !this.record || provenRatio(measured) > provenRatio(this.record);
  }

  /** Keeps the instance if it beats all earlier ones. */
  protected offer(measured: MeasuredInstance): void {
    if (!this.isRecord(measured)) return;
    this.record = measured;
    this.onRecord?.(measured, this.control.seconds);
  }

  /** Takes `count` steps, or fewer if the search is over first. */
  protected async repeat(count: number, step: () => Promise<void>): Promise<void> {
    for (let taken = 0; taken < count && !this.isOver; taken++) {
      if (this.control.isDueToYield) await this.control.yieldToEventLoop();
      await step();
      this.steps++;
    }
  }

  /** The worst instance that it finds, shrunk. Undefined if no run finished. */
  async run(): Promise<MeasuredInstance | undefined> {
    await this.explore();
    if (!this.record || this.failures.shouldGiveUp) return this.record;
    return this.shrink(this.record);
  }
}
