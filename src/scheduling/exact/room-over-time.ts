import { firstIndex, range } from '../../model/arrays.js';
import { fitsExactly } from '../../model/core.js';
import { plus, type Tick } from '../ticks.js';
import type { Workload } from '../workload.js';

/**
 * Each server's room over time, as a step function, for items that are placed in any order. Where rounded amounts
 * leave a fit in doubt, the true ones decide.
 */
export class RoomOverTime {
  /** The work done, in units of a visit to one step. The caller reads and resets it. */
  work = 0;
  /** By server: its steps in order of time. A step lasts until the next. */
  private steps: number[][] = [];
  /** By step: when it begins. */
  private time: Tick[] = [];
  /** By step and resource. */
  private readonly room: Float64Array;
  /** By resource: the most that rounding can have taken off a load. */
  private readonly doubt: Float64Array;
  /** By server. Only kept where amounts are rounded. */
  private placed: { item: number; start: Tick; end: Tick }[][] = [];
  private readonly resources: number;

  constructor(private readonly workload: Workload) {
    const { core, servers } = workload;
    this.resources = core.capacity.length;
    this.room = new Float64Array((servers + 2 * core.size) * this.resources);
    this.doubt = Float64Array.from(core.isRounded, (isRounded) => (isRounded ? core.size : 0));
  }

  /** Leaves each server idle, with one step. To be called before the first use too. */
  clear(): void {
    const { core, servers, zero } = this.workload;
    this.steps = range(servers).map((server) => [server]);
    this.time = range(servers).map(() => zero);
    this.placed = range(servers).map(() => []);
    for (let server = 0; server < servers; server++) this.room.set(core.capacity, server * this.resources);
  }

  /** The first start from `from` on at which an item fits a server throughout, or any that is not before `tooLate`. */
  earliest(item: number, server: number, from: Tick, tooLate: Tick): Tick {
    const { time, room, doubt, resources } = this;
    const { core, length } = this.workload;
    const steps = this.steps[server];
    let start = from;
    const first = this.stepAt(steps, from);
    let at = first;
    // The last step is idle, so everything fits it.
    for (; at < steps.length - 1 && start < tooLate && time[steps[at]] < plus(start, length[item]); at++) {
      for (let cell = item * core.width, end = cell + core.width; cell < end; cell++) {
        const resource = core.resource[cell];
        const spare = room[steps[at] * resources + resource] - core.amount[cell];
        if (spare >= doubt[resource]) continue;
        if (spare >= 0 && this.fitsExactlyAt(time[steps[at]], item, server, resource)) continue;
        start = time[steps[at + 1]];
        break;
      }
    }
    this.work += 5 + at - first;
    return start;
  }

  add(item: number, server: number, start: Tick): void {
    const { room, resources } = this;
    const { core, length } = this.workload;
    const steps = this.steps[server];
    const end = plus(start, length[item]);
    const from = this.split(steps, start);
    const to = this.split(steps, end);
    for (let at = from; at < to; at++)
      for (let cell = item * core.width; cell < (item + 1) * core.width; cell++)
        room[steps[at] * resources + core.resource[cell]] -= core.amount[cell];
    if (core.rounding) this.placed[server].push({ item, start, end });
    this.work += 15 + resources / 4;
  }

  private fitsExactlyAt(tick: Tick, item: number, server: number, resource: number): boolean {
    const placed = this.placed[server];
    const running = placed.filter(({ start, end }) => start <= tick && tick < end);
    this.work += placed.length + 100 * running.length;
    return fitsExactly(this.workload.core, [item, ...running.map((other) => other.item)], resource);
  }

  /** The place of the step that holds a tick. */
  private stepAt(steps: readonly number[], tick: Tick): number {
    return firstIndex(1, steps.length, (at) => this.time[steps[at]] > tick) - 1;
  }

  /** Makes a step start at a tick, and returns its place. */
  private split(steps: number[], tick: Tick): number {
    const { room, resources } = this;
    const at = this.stepAt(steps, tick);
    if (this.time[steps[at]] === tick) return at;
    const step = this.time.length;
    this.time.push(tick);
    for (let resource = 0; resource < resources; resource++)
      room[step * resources + resource] = room[steps[at] * resources + resource];
    for (let place = steps.length; place > at + 1; place--) steps[place] = steps[place - 1];
    steps[at + 1] = step;
    return at + 1;
  }
}
