// An instance as the scheduling methods see it: the integer core, a number of servers, and times in ticks.
import { range } from '../model/arrays.js';
import { compile, toAssignment, type Core } from '../model/core.js';
import { fromRational, toRational, type Exact } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import { floor, gcd, lcm, reduce } from '../model/rational.js';
import { earliestRelease, type Schedule } from '../model/schedule.js';
import { earlier, later, minus, plus, type Tick } from './ticks.js';

/** Tick zero is the earliest release, and the unit is the largest that makes all releases and lengths whole. */
export interface Workload {
  readonly instance: Instance;
  readonly core: Core;
  /** No more than there are items. */
  readonly servers: number;
  /** By item. */
  readonly release: readonly Tick[];
  readonly length: readonly Tick[];
  /** By item: the deadline, or `horizon` if that is earlier. */
  readonly due: readonly Tick[];
  /** If any schedule meets the deadlines, one ends by then. */
  readonly horizon: Tick;
  readonly zero: Tick;
  readonly one: Tick;
  tickOf(count: bigint): Tick;
  /** The last tick that is no later than a time, from zero to the horizon. */
  tickAt(time: Exact): Tick;
  timeOf(tick: Tick): Exact;
}

/** A schedule by item, with servers from 0. */
export interface Timetable {
  readonly start: readonly Tick[];
  readonly server: readonly number[];
}

/** Below this horizon ticks are floats, and sums of a few of them are still exact. */
const FLOAT_HORIZON = 2n ** 51n;

export function workloadOf(instance: Instance, servers: number): Workload {
  const core = compile(instance);
  const requests = range(core.size).map((item) => instance.requests[core.request[item]]);

  // A time is (origin + ticks * unit) / scale.
  let scale = 1n;
  for (const { start, end } of requests)
    for (const time of [start, end])
      if (!Number.isSafeInteger(time)) scale = lcm(scale, reduce(toRational(time)).den);
  const scaled = (time: Exact): bigint => {
    const { num, den } = toRational(time);
    return den === 1n ? num * scale : floor({ num: num * scale, den });
  };
  const origin = scaled(earliestRelease(instance));
  const starts = requests.map(({ start }) => scaled(start) - origin);
  const lengths = requests.map(({ end }, item) => scaled(end) - origin - starts[item]);
  const unit = lengths.concat(starts).reduce((all, time) => (all === 1n ? all : gcd(time, all)), 0n) || 1n;
  // From the last release, the requests could run one after the other.
  const horizon = lengths.reduce((total, length) => total + length, starts.at(-1) ?? 0n) / unit;

  const hasFloatTicks = horizon < FLOAT_HORIZON;
  const tickOf = (count: bigint): Tick => (hasFloatTicks ? Number(count) : count) as Tick;
  const tickAt = (time: Exact): Tick => {
    const count = floor({ num: scaled(time) - origin, den: unit });
    if (count < 0n) return tickOf(0n);
    return tickOf(count < horizon ? count : horizon);
  };

  const floatOrigin = Number(origin);
  const floatUnit = Number(unit);
  const hasWholeFloatTimes =
    hasFloatTicks && scale === 1n && Number.isSafeInteger(Math.abs(floatOrigin) + Number(horizon * unit));
  const timeOf = (tick: Tick): Exact =>
    hasWholeFloatTimes
      ? floatOrigin + Number(tick) * floatUnit
      : fromRational({ num: origin + BigInt(tick) * unit, den: scale });

  return {
    instance,
    core,
    servers: Math.min(servers, Math.max(1, core.size)),
    release: starts.map((start) => tickOf(start / unit)),
    length: lengths.map((length) => tickOf(length / unit)),
    due: requests.map(({ deadline }) => (deadline === undefined ? tickOf(horizon) : tickAt(deadline))),
    horizon: tickOf(horizon),
    zero: tickOf(0n),
    one: tickOf(1n),
    tickOf,
    tickAt,
    timeOf,
  };
}

/** When an item ends if it does not wait. */
export function earliestEnd({ release, length }: Workload, item: number): Tick {
  return plus(release[item], length[item]);
}

/** When an item must start, to end by its deadline and by `last`. */
export function latestStart({ due, length }: Workload, item: number, last: Tick): Tick {
  return minus(earlier(due[item], last), length[item]);
}

export function makespanOf({ length, zero }: Workload, { start }: Pick<Timetable, 'start'>): Tick {
  return start.reduce((last, tick, item) => later(last, plus(tick, length[item])), zero);
}

/** The ticks by which the items miss their deadlines, in all. */
export function latenessOf({ length, due }: Workload, { start }: Timetable): number {
  let total = 0;
  for (let item = 0; item < start.length; item++) {
    const end = plus(start[item], length[item]);
    if (end > due[item]) total += Number(minus(end, due[item]));
  }
  return total;
}

export function toSchedule({ core, timeOf }: Workload, { start, server }: Timetable): Schedule {
  const starts = new Array<Exact>(core.size).fill(0);
  for (let item = 0; item < core.size; item++) starts[core.request[item]] = timeOf(start[item]);
  return { starts, assignment: toAssignment(core, server) };
}
