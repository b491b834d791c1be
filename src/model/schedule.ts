// A schedule on given servers. A request is released at its start, lasts end - start, and is never interrupted.
import { at, InputError, quote } from './errors.js';
import { addExact, compareExact, fromRational, toFloat, toRational, type Exact } from './exact-number.js';
import { nameRequest, type Assignment, type Instance } from './instance.js';
import { add, approximate, subtract, ZERO } from './rational.js';
import { requireNumber } from './validate.js';

/** When and where each request runs. */
export interface Schedule {
  /** The time at which each request starts, in the order of the requests. */
  readonly starts: readonly Exact[];
  /** The server of each request, counted from 1. */
  readonly assignment: Assignment;
}

/** What a schedule achieves. Times are in the instance's own unit. */
export interface ScheduleFigures {
  /** The last completion time. */
  readonly makespan: Exact;
  /** The sum of the completion times, each counted from the earliest release. */
  readonly totalCompletion: Exact;
  /** The mean time from a request's release to its start. */
  readonly meanWait: number;
  /** The longest time from a request's release to its start. */
  readonly longestWait: Exact;
  /** The number of requests that end after their deadline. */
  readonly late: number;
}

/** What a schedule needs beside a valid instance. Only here must `deadline` be a number: a coloring ignores it. */
export function validateForSchedule({ requests }: Instance, servers: unknown): asserts servers is number {
  if (!Number.isSafeInteger(servers) || (servers as number) < 1)
    throw new InputError(`a schedule needs a whole number of servers from 1, not ${quote(servers)}`);
  for (const [index, { deadline }] of requests.entries())
    if (deadline !== undefined) at(nameRequest(requests, index), () => requireNumber(deadline, 'deadline'));
}

export function earliestRelease({ requests }: Instance): Exact {
  let earliest = requests[0]?.start ?? 0;
  for (const { start } of requests) if (compareExact(start, earliest) < 0) earliest = start;
  return earliest;
}

/** A time as a float, counted from the earliest release. Ratios are between these. */
export function spanOf(instance: Instance, time: Exact): number {
  return toFloat(addExact(time, earliestRelease(instance), -1));
}

/** The instance with each request at the time when it runs. The assignment is a coloring of that. */
export function asScheduled(instance: Instance, starts: readonly Exact[]): Instance {
  const requests = instance.requests.map((request, index) => {
    const start = starts[index];
    if (start === request.start) return request;
    const wait = addExact(start, request.start, -1);
    return { ...request, start, end: addExact(request.end, wait) };
  });
  return { ...instance, requests, knownAssignment: undefined };
}

/** `scheduled` is what `asScheduled` gives. */
export function figuresOf(instance: Instance, scheduled: Instance): ScheduleFigures {
  const origin = earliestRelease(instance);
  let makespan = origin;
  let longestWait: Exact = 0;
  let completions = ZERO;
  let waits = ZERO;
  let late = 0;
  scheduled.requests.forEach(({ start, end, deadline }, index) => {
    const wait = addExact(start, instance.requests[index].start, -1);
    if (compareExact(end, makespan) > 0) makespan = end;
    if (compareExact(wait, longestWait) > 0) longestWait = wait;
    if (deadline !== undefined && compareExact(end, deadline) > 0) late++;
    completions = add(completions, subtract(toRational(end), toRational(origin)));
    waits = add(waits, toRational(wait));
  });
  const meanWait = approximate(waits) / Math.max(1, instance.requests.length);
  return { makespan, totalCompletion: fromRational(completions), meanWait, longestWait, late };
}

export function withoutDeadlines(instance: Instance): Instance {
  const requests = instance.requests.map((request) =>
    request.deadline === undefined ? request : { ...request, deadline: undefined },
  );
  return { ...instance, requests };
}
