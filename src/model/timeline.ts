import { range } from './arrays.js';
import { toRational } from './exact-number.js';
import type { Request } from './instance.js';
import { compareRationals } from './rational.js';

/** Floats that are ordered exactly as the requests' times are. */
export interface Timeline {
  readonly start: Float64Array;
  readonly end: Float64Array;
}

export function timelineOf(requests: readonly Request[]): Timeline {
  const count = requests.length;
  const keys = new Float64Array(2 * count);
  let allFloats = true;
  for (let index = 0; allFloats && index < count; index++) {
    const { start, end } = requests[index];
    allFloats = typeof start === 'number' && typeof end === 'number';
    keys[index] = start as number;
    keys[count + index] = end as number;
  }
  if (!allFloats) {
    keys.fill(0);
    const times = range(2 * count).map((at) =>
      toRational(at < count ? requests[at].start : requests[at - count].end),
    );
    const order = range(2 * count).sort((a, b) => compareRationals(times[a], times[b]));
    for (let rank = 1; rank < order.length; rank++) {
      keys[order[rank]] =
        keys[order[rank - 1]] + compareRationals(times[order[rank]], times[order[rank - 1]]);
    }
  }
  return { start: keys.subarray(0, count), end: keys.subarray(count) };
}

/** The on-line order: by start time, and equal starts in input order. */
export function arrivalOrder({ start }: Timeline): number[] {
  const order = range(start.length);
  let sorted = true;
  for (let index = 1; sorted && index < start.length; index++) sorted = start[index - 1] <= start[index];
  return sorted ? order : order.sort((a, b) => start[a] - start[b]);
}

/**
 * Walks through `items`, which are in order of start. `peak` is called at each maximal clique, that is, whenever
 * a request is about to leave and one has entered since the last call.
 */
export function sweep(
  { start, end }: Timeline,
  items: readonly number[],
  visit: { enter(item: number): void; peak(time: number): void; leave(item: number): void },
): void {
  let entered = 0;
  for (const leaving of items.toSorted((a, b) => end[a] - end[b])) {
    const before = entered;
    while (entered < items.length && start[items[entered]] < end[leaving]) visit.enter(items[entered++]);
    if (entered > before) visit.peak(start[items[entered - 1]]);
    visit.leave(leaving);
  }
}
