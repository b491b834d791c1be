// Cuts time at every start and end, and finds the servers that each slice needs.
import { groupBy, largest, range } from '../../arrays.js';
import type { Certificate } from '../../evidence.js';
import { toRational, type Exact } from '../../exact-number.js';
import type { Instance } from '../../instance.js';
import { subtract, type Rational } from '../../rational.js';
import { timelineOf } from '../../timeline.js';
import { listedRequests } from '../certificates/requests.js';
import { checkTime } from '../certificates/verifying.js';
import { Load } from './load.js';

export interface Slice {
  readonly length: Rational;
  /** The number of requests that are present. */
  readonly size: number;
  /** How many of them start with it. */
  readonly arrivals: number;
  /** No coloring has fewer busy servers in it. */
  readonly need: number;
}

export interface SlicedTime {
  /** In order. Slice s lies between the cuts s and s + 1. */
  readonly cuts: readonly Exact[];
  readonly slices: readonly Slice[];
  /** The cut at which each request of the instance starts, and that at which it ends. */
  readonly start: readonly number[];
  readonly end: readonly number[];
}

function cutsOf({ requests }: Instance): Omit<SlicedTime, 'slices'> {
  const timeline = timelineOf(requests);
  const keys = [...new Set([...timeline.start, ...timeline.end])].sort((a, b) => a - b);
  const cutAt = new Map(keys.map((key, cut) => [key, cut]));
  const start = Array.from(timeline.start, (key) => cutAt.get(key)!);
  const end = Array.from(timeline.end, (key) => cutAt.get(key)!);
  const cuts = new Array<Exact>(keys.length);
  for (const [index, request] of requests.entries()) {
    cuts[start[index]] = request.start;
    cuts[end[index]] = request.end;
  }
  return { cuts, start, end };
}

/** The certificates for servers must have been verified. */
export function sliceTime(instance: Instance, servers: readonly Certificate[]): SlicedTime {
  const { cuts, start, end } = cutsOf(instance);

  const certified = new Array<number>(cuts.length).fill(0);
  for (const { requests, bound } of servers) {
    checkTime();
    // The slices that have all of its requests. If they do not all overlap, there is none.
    const first = largest(requests.map((position) => start[position - 1]));
    const past = -largest(requests.map((position) => -end[position - 1]));
    for (let slice = first; slice < past; slice++) certified[slice] = Math.max(certified[slice], bound);
  }

  const starting = groupBy(range(start.length), (index) => start[index]);
  const ending = groupBy(range(end.length), (index) => end[index]);
  const load = new Load();
  const change = (index: number, sign: 1 | -1): void => {
    checkTime();
    load.change(listedRequests(instance, [index + 1])[0], sign);
  };
  const slices: Slice[] = [];
  for (let cut = 0; cut + 1 < cuts.length; cut++) {
    const arrivals = starting.get(cut) ?? [];
    for (const index of ending.get(cut) ?? []) change(index, -1);
    for (const index of arrivals) change(index, 1);
    slices.push({
      length: subtract(toRational(cuts[cut + 1]), toRational(cuts[cut])),
      size: load.size,
      arrivals: arrivals.length,
      need: Math.max(load.need(), certified[cut]),
    });
  }
  return { cuts, slices, start, end };
}
