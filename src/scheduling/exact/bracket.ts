import { latenessOf, later, makespanOf, type Tick, type Timetable, type Workload } from '../workload.js';
import { energyBound, plainMeasures, simpleMakespanBound, type EnergyBound, type Measure } from './energy.js';

/** The searches look at so many measures, those that give the best bounds. */
const MOST_MEASURES = 5;

/** Where a search for the least makespan stands. Its bound is on the schedules that meet every deadline. */
export class MakespanBracket {
  lower: Tick;
  best!: Timetable;
  makespan!: Tick;
  lateness = Infinity;
  /** Why the deadlines cannot be met, once that is known. */
  impossible?: string;
  measures: (Measure & EnergyBound)[] = [];

  constructor(
    readonly workload: Workload,
    first: readonly Timetable[],
  ) {
    this.lower = simpleMakespanBound(workload);
    for (const timetable of first) this.offer(timetable);
    if (this.isOpen) for (const measure of plainMeasures(workload.core)) this.learn(measure);
  }

  /** The latest makespan that would be news. */
  get toReach(): Tick {
    return this.lateness > 0 ? this.workload.horizon : this.makespan - this.workload.one;
  }

  get isOpen(): boolean {
    return this.impossible === undefined && (this.lateness > 0 || this.lower < this.makespan);
  }

  /** The less late of two is the better, and then the shorter. */
  offer(timetable: Timetable): void {
    const [lateness, makespan] = [latenessOf(this.workload, timetable), makespanOf(this.workload, timetable)];
    if (lateness > this.lateness || (lateness === this.lateness && makespan >= this.makespan)) return;
    this.best = { start: [...timetable.start], server: [...timetable.server] };
    [this.lateness, this.makespan] = [lateness, makespan];
  }

  /** No schedule that meets the deadlines ends by `last`. At the horizon, there is none at all, for the reason given. */
  ruleOut(last: Tick, reason: string): void {
    if (last >= this.workload.horizon) this.impossible ??= reason;
    else this.lower = later(this.lower, last + this.workload.one);
  }

  learn(measure: Measure): void {
    const found = energyBound(this.workload, measure);
    this.lower = later(this.lower, found.bound);
    this.measures = [{ ...measure, ...found }, ...this.measures]
      .sort((a, b) => Number(b.bound - a.bound))
      .slice(0, MOST_MEASURES);
  }

  /** By measure and item: the share of a server. */
  shares(): Float64Array[] {
    return this.measures.map(({ items, prices, perServer }) => {
      const shares = new Float64Array(this.workload.core.size);
      items.forEach((item, at) => (shares[item] = prices[at] / perServer));
      return shares;
    });
  }
}
