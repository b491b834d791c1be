import { PresentLoad } from '../../heuristics/load/present-load.js';
import { NO_SERVER } from '../../heuristics/load/room-tree.js';
import { range } from '../../model/arrays.js';
import { compareTicks, earlier, later, minus, plus, type Tick } from '../ticks.js';
import { latestStart, type Workload } from '../workload.js';
import { exceedsSupply } from './energy.js';

/** A schedule of some items up to an instant, which the search extends and takes back. No load rises after `now`. */
export class PartialSchedule {
  now: Tick;
  /** By item. The server is `NO_SERVER` until it starts. */
  readonly start: Tick[];
  readonly server: number[];
  /** By server: what runs on it now, in falling order of end. */
  readonly running: number[][];
  readonly load: PresentLoad;
  /** How many items have not started. */
  waiting: number;
  private readonly byDue: readonly number[];

  constructor(
    private readonly workload: Workload,
    readonly items: readonly number[],
  ) {
    const { core, servers, release, due } = workload;
    this.now = items.map((item) => release[item]).reduce(earlier);
    this.start = [...release];
    this.server = release.map(() => NO_SERVER);
    this.running = range(servers).map(() => []);
    this.load = PresentLoad.of(core, servers);
    this.waiting = items.length;
    this.byDue = items.toSorted((a, b) => compareTicks(due[a], due[b]));
  }

  hasStarted(item: number): boolean {
    return this.server[item] >= 0;
  }

  endOf(item: number): Tick {
    return plus(this.start[item], this.workload.length[item]);
  }

  /** The next release or completion, or a tick past the horizon if there is none. */
  nextEvent(): Tick {
    const { release, horizon, one } = this.workload;
    let next = plus(horizon, one);
    for (const running of this.running)
      if (running.length > 0) next = earlier(next, this.endOf(running[running.length - 1]));
    for (const item of this.items) if (release[item] > this.now) next = earlier(next, release[item]);
    return next;
  }

  /** Starts an item now. */
  begin(item: number, server: number): void {
    this.start[item] = this.now;
    this.server[item] = server;
    this.waiting--;
    this.occupy(item);
  }

  undoBegin(item: number): void {
    this.vacate(item);
    this.server[item] = NO_SERVER;
    this.waiting++;
  }

  /** Moves on to the next event, and returns the items that end then. */
  advanceTo(next: Tick): number[] {
    const ended: number[] = [];
    for (const running of this.running) {
      while (running.length > 0 && this.endOf(running[running.length - 1]) === next) {
        const item = running[running.length - 1];
        this.vacate(item);
        ended.push(item);
      }
    }
    this.now = next;
    return ended;
  }

  undoAdvance(before: Tick, ended: readonly number[]): void {
    for (const item of ended) this.occupy(item);
    this.now = before;
  }

  /** Whether the items cannot all end by their deadlines and by `last`. `shares` goes by measure and item. */
  isHopeless(last: Tick, shares: readonly Float64Array[]): boolean {
    for (const item of this.items) if (!this.canEndBy(item, last)) return true;
    return shares.some((share) => this.hasTooMuchEnergy(share, last));
  }

  private canEndBy(item: number, last: Tick): boolean {
    if (this.hasStarted(item)) return this.endOf(item) <= last;
    const latest = latestStart(this.workload, item, last);
    if (latest < later(this.now, this.workload.release[item])) return false;
    for (const running of this.running) if (this.hasRoomAt(latest, item, running)) return true;
    return false;
  }

  /** Whether an item has room beside those of the running items that last beyond a tick. */
  private hasRoomAt(tick: Tick, item: number, running: readonly number[]): boolean {
    const { width, capacity, resource, amount } = this.workload.core;
    for (let slot = 0; slot < width; slot++) {
      const cell = item * width + slot;
      let room = capacity[resource[cell]];
      for (let at = 0; at < running.length && this.endOf(running[at]) > tick; at++) {
        const other = running[at] * width + slot;
        if (resource[other] === resource[cell]) room -= amount[other];
      }
      if (room < amount[cell]) return false;
    }
    return true;
  }

  /** Whether more is left to do, by some deadline or by `last`, than the servers can. */
  private hasTooMuchEnergy(share: Float64Array, last: Tick): boolean {
    const { servers, length, due } = this.workload;
    let ofRunning = 0;
    for (const running of this.running)
      for (const item of running) ofRunning += share[item] * Number(minus(this.endOf(item), this.now));
    let ofWaiting = 0;
    for (const item of this.byDue) {
      if (this.hasStarted(item)) continue;
      ofWaiting += share[item] * Number(length[item]);
      if (due[item] < last && exceedsSupply(ofWaiting, servers, minus(due[item], this.now))) return true;
    }
    return exceedsSupply(ofWaiting + ofRunning, servers, minus(last, this.now));
  }

  private occupy(item: number): void {
    const running = this.running[this.server[item]];
    let at = running.length;
    for (; at > 0 && this.endOf(running[at - 1]) < this.endOf(item); at--) running[at] = running[at - 1];
    running[at] = item;
    this.load.add(this.server[item], item);
  }

  private vacate(item: number): void {
    const running = this.running[this.server[item]];
    for (let at = running.indexOf(item); at < running.length - 1; at++) running[at] = running[at + 1];
    running.pop();
    this.load.remove(this.server[item], item);
  }
}
