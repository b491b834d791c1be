// Costs beyond the number of servers, in exact arithmetic.
import { busyTimeOf, periodFinder } from './costs.js';
import { fromRational, toRational, type Exact } from './exact-number.js';
import type { Assignment, Instance } from './instance.js';
import { add, approximate, ceil, divide, integer, multiply, subtract, ZERO } from './rational.js';
import type { Rational } from './rational.js';
import { exactShare, resourcesOf } from './resources.js';
import { arrivalOrder, timelineOf } from './timeline.js';

/** How a coloring uses its servers over time. */
export interface Usage {
  /** The time for which a server holds anything, summed over the servers. */
  readonly busyTime: Exact;
  /** No coloring has less busy time. It need not be reached. */
  readonly busyTimeBound: Exact;
  /** Changes from idle to busy. A request that starts as another ends causes none. */
  readonly fireUps: number;
  /** The mean load of a busy server, from 0 to 1; in Problem 6, over the dimensions too. */
  readonly utilisation: number;
}

/** Measures valid colorings of one instance. */
export function usageMeter(instance: Instance): (assignment: Assignment) => Usage {
  const { requests } = instance;
  const resources = resourcesOf(instance, requests[0]?.weights?.length);
  const timeline = timelineOf(requests);
  const { start, end } = timeline;
  const arrivals = arrivalOrder(timeline);
  const departures = arrivals.toSorted((a, b) => end[a] - end[b]);

  // The bound adds up, over time, the servers that the fullest resource needs.
  const loads = new Map<string, Rational>();
  const resourcesNeeding = new Map<number, number>();
  let mostNeeded = 0;
  function changeLoad(resource: string, share: Rational, operation: typeof add): void {
    const before = loads.get(resource) ?? ZERO;
    const after = operation(before, share);
    loads.set(resource, after);
    const from = Number(ceil(before));
    const to = Number(ceil(after));
    resourcesNeeding.set(from, (resourcesNeeding.get(from) ?? 0) - 1);
    resourcesNeeding.set(to, (resourcesNeeding.get(to) ?? 0) + 1);
    mostNeeded = Math.max(mostNeeded, to);
    while (mostNeeded > 0 && !resourcesNeeding.get(mostNeeded)) mostNeeded--;
  }
  let bound = ZERO;
  let work = ZERO;
  let now = ZERO;
  let entered = 0;
  let left = 0;
  while (left < requests.length) {
    const present = entered - left;
    const enters = entered < requests.length && start[arrivals[entered]] < end[departures[left]];
    const request = requests[enters ? arrivals[entered++] : departures[left++]];
    const time = toRational(enters ? request.start : request.end);
    const servers = Math.max(mostNeeded, Math.min(1, present));
    bound = add(bound, multiply(subtract(time, now), integer(servers)));
    now = time;
    for (let slot = 0; slot < resources.width; slot++) {
      const share = exactShare(resources, request, slot);
      changeLoad(resources.name(request, slot), share, enters ? add : subtract);
      if (slot >= resources.shared) continue;
      // A request's work is its share times its end, less its share times its start.
      work = enters ? subtract(work, multiply(share, time)) : add(work, multiply(share, time));
    }
  }
  const busyTimeBound = fromRational(bound);

  const periodsOf = periodFinder(requests);
  return (assignment) => {
    const periods = periodsOf(assignment);
    const busy = busyTimeOf(requests, periods);
    const fireUps = periods.length;
    const utilisation =
      fireUps === 0 ? 0 : approximate(divide(work, multiply(busy, integer(resources.shared))));
    return { busyTime: fromRational(busy), busyTimeBound, fireUps, utilisation };
  };
}
