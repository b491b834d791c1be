// Both costs in one form. Time is cut into slices at every start and end. A busy period pays an opening cost, and
// the length of each of its slices: busy time has no opening cost, and with fire-ups no slice has a length.
import { firstIndex, range } from '../../model/arrays.js';
import { compile, restrict, totalShare, type Core } from '../../model/core.js';
import type { Costing } from '../../model/costs.js';
import { toRational, type Exact } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { lcm, type Rational } from '../../model/rational.js';
import { NeedMeter } from './need.js';

/** Consecutive slices with the items that are present in them. Costs are whole numbers of ticks: small times, or fire-ups. */
export interface Horizon {
  readonly core: Core;
  /** By item: it is present in the slices `from` to `to - 1`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The instants before, between and after the slices. */
  readonly instants: readonly Exact[];
  /** By slice. */
  readonly lengths: readonly bigint[];
  /** By slice: its requests need so many servers. All horizons of an instance share these, and see them rise. */
  readonly need: Int32Array;
  /** By slice: the number of its requests. */
  readonly present: Int32Array;
  readonly opening: bigint;
  /** What one tick costs, in time or in fire-ups. */
  readonly tick: Rational;
}

/** A whole instance. Of items that start together the longest come first, since they shape the busy periods. */
export function horizonOf(instance: Instance, { objective }: Costing): Horizon {
  const inArrivalOrder = compile(instance);
  const { size, start, end } = inArrivalOrder;
  const share = range(size).map((item) => totalShare(inArrivalOrder, item));
  const order = range(size).sort((a, b) => start[a] - start[b] || end[b] - end[a] || share[b] - share[a]);
  const core = restrict(inArrivalOrder, order);

  const sorted = Float64Array.from([...start, ...end]).sort();
  const keys = sorted.filter((key, at) => at === 0 || key > sorted[at - 1]);
  const placeOf = (key: number): number => firstIndex(0, keys.length, (at) => keys[at] >= key);
  const from = Int32Array.from(core.start, placeOf);
  const to = Int32Array.from(core.end, placeOf);
  const instants = new Array<Exact>(keys.length).fill(0);
  for (let item = 0; item < size; item++) {
    instants[from[item]] = instance.requests[core.request[item]].start;
    instants[to[item]] = instance.requests[core.request[item]].end;
  }

  const slices = Math.max(0, keys.length - 1);
  const costs =
    objective === 'busy-time'
      ? { ...lengthsBetween(instants), opening: 0n }
      : { lengths: new Array<bigint>(slices).fill(0n), tick: { num: 1n, den: 1n }, opening: 1n };
  return { core, from, to, instants, ...costs, ...needsOf(core, from, to, slices) };
}

function lengthsBetween(instants: readonly Exact[]): Pick<Horizon, 'lengths' | 'tick'> {
  const times = instants.map(toRational);
  const den = times.reduce((common, time) => lcm(common, time.den), 1n);
  const ticks = times.map((time) => time.num * (den / time.den));
  return { lengths: ticks.slice(1).map((end, slice) => end - ticks[slice]), tick: { num: 1n, den } };
}

function needsOf(core: Core, from: Int32Array, to: Int32Array, slices: number) {
  const need = new Int32Array(slices);
  const present = new Int32Array(slices);
  const meter = new NeedMeter(core);
  const departures = range(core.size).sort((a, b) => to[a] - to[b]);
  let entered = 0;
  let left = 0;
  for (let slice = 0; slice < slices; slice++) {
    while (to[departures[left]] === slice) meter.add(departures[left++], -1);
    while (from[entered] === slice) meter.add(entered++);
    need[slice] = meter.need;
    present[slice] = entered - left;
  }
  return { need, present };
}

/** The slices `first` to `end - 1` of a horizon, with some of their items, which are cut off at both ends. */
export function partOf(horizon: Horizon, items: readonly number[], first: number, end: number): Horizon {
  return {
    ...horizon,
    core: restrict(horizon.core, items),
    from: Int32Array.from(items, (item) => Math.max(first, horizon.from[item]) - first),
    to: Int32Array.from(items, (item) => Math.min(end, horizon.to[item]) - first),
    instants: horizon.instants.slice(first, end + 1),
    lengths: horizon.lengths.slice(first, end),
    need: horizon.need.subarray(first, end),
    present: horizon.present.subarray(first, end),
  };
}

/** What the needs alone show: each slice has so many busy periods, so there are as many as at the busiest. */
export function costOfNeeds({ lengths, need, opening }: Horizon, first = 0, end = lengths.length): bigint {
  let busy = 0n;
  let most = 0;
  for (let slice = first; slice < end; slice++) {
    busy += lengths[slice] * BigInt(need[slice]);
    most = Math.max(most, need[slice]);
  }
  return busy + opening * BigInt(most);
}
