// What a coloring costs if time counts: how long its servers are on, or how often they are switched on.
import { groupBy } from './arrays.js';
import { fromRational, toRational, type Exact } from './exact-number.js';
import { countColors, type Assignment, type Instance, type Request } from './instance.js';
import { add, integer, multiply, subtract, ZERO, type Rational } from './rational.js';
import { arrivalOrder, timelineOf } from './timeline.js';

/** How a coloring is charged: by its busy time, or by its servers plus `gamma` times its fire-ups. */
export type Costing =
  | {
      /** The time for which a server holds anything, summed over the servers. */
      readonly objective: 'busy-time';
    }
  | {
      /** The servers, plus `gamma` for each change of a server from idle to busy. */
      readonly objective: 'fire-ups';
      /** What a fire-up costs, where a server costs 1. */
      readonly gamma: Exact;
    };

/** A longest time in which a server holds anything: from the start of `first` to the end of `last`. */
export interface BusyPeriod {
  readonly first: number;
  last: number;
  /** In order of start. */
  readonly members: number[];
}

/** The busy periods of one server, whose members come in order of start. Touching intervals leave no gap. */
export function periodsOfServer(
  { start, end }: Record<'start' | 'end', ArrayLike<number>>,
  members: Iterable<number>,
): BusyPeriod[] {
  const periods: BusyPeriod[] = [];
  let period: BusyPeriod | undefined;
  for (const member of members) {
    if (!period || start[member] > end[period.last]) {
      period = { first: member, last: member, members: [] };
      periods.push(period);
    }
    period.members.push(member);
    if (end[member] > end[period.last]) period.last = member;
  }
  return periods;
}

/** Finds the busy periods of colorings of some requests. */
export function periodFinder(requests: readonly Request[]): (assignment: Assignment) => BusyPeriod[] {
  const timeline = timelineOf(requests);
  const arrivals = arrivalOrder(timeline);
  return (assignment) => {
    const servers = groupBy(arrivals, (index) => assignment[index]);
    return [...servers.values()].flatMap((members) => periodsOfServer(timeline, members));
  };
}

export function busyTimeOf(requests: readonly Request[], periods: readonly BusyPeriod[]): Rational {
  let total = ZERO;
  for (const { first, last } of periods)
    total = add(total, subtract(toRational(requests[last].end), toRational(requests[first].start)));
  return total;
}

/** The exact cost of a coloring. */
export function costOf({ requests }: Instance, assignment: Assignment, costing: Costing): Exact {
  const periods = periodFinder(requests)(assignment);
  if (costing.objective === 'busy-time') return fromRational(busyTimeOf(requests, periods));
  const forFireUps = multiply(toRational(costing.gamma), integer(periods.length));
  return fromRational(add(integer(countColors(assignment)), forFireUps));
}
