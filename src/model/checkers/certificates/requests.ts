// What all certificates speak of: the requests that they list, each with its exact shares of a server.
import { quote } from '../../errors.js';
import { toRational } from '../../exact-number.js';
import type { Instance } from '../../instance.js';
import { add, compareRationals, divide, integer, lcm, reduce, ZERO, type Rational } from '../../rational.js';
import { timelineOf } from '../../timeline.js';
import { constraintTerms } from '../coloring.js';
import { ensure } from './verifying.js';

export interface ListedRequest {
  /** In the instance, counted from 1. */
  readonly position: number;
  /** These are ordered as the true times are. */
  readonly start: number;
  readonly end: number;
  /** By resource. */
  readonly shares: ReadonlyMap<string, Rational>;
}

export type Requests = readonly ListedRequest[];

export function listedRequests(instance: Instance, positions: readonly number[]): ListedRequest[] {
  const seen = new Set<number>();
  const requests = positions.map((position) => {
    const request = Number.isInteger(position) ? instance.requests[position - 1] : undefined;
    ensure(request !== undefined, `there is no request ${quote(position)}`);
    ensure(!seen.has(position), `request ${position} is listed twice`);
    seen.add(position);
    return request;
  });
  const { start, end } = timelineOf(requests);
  return requests.map((request, at) => {
    const shares = new Map<string, Rational>();
    for (const { name, amount, limit } of constraintTerms(instance, request))
      shares.set(name, divide(toRational(amount), toRational(limit)));
    return { position: positions[at], start: start[at], end: end[at], shares };
  });
}

/** The servers that some requests fill in each resource, were they simultaneous. */
export function loadsByResource(requests: Requests): Map<string, Rational> {
  const loads = new Map<string, Rational>();
  for (const { shares } of requests)
    for (const [name, share] of shares) loads.set(name, add(loads.get(name) ?? ZERO, share));
  return loads;
}

/** The resources of one server that these requests would overload together, with their loads. */
export function overloadedBy(requests: Requests): Map<string, Rational> {
  return new Map([...loadsByResource(requests)].filter(([, load]) => compareRationals(load, integer(1)) > 0));
}

export const shareIn = ({ shares }: ListedRequest, name: string): Rational => shares.get(name) ?? ZERO;

/** The least number of units in a server at which each request's share of a resource is whole. */
export function exactUnits(requests: Requests, resource: string): bigint {
  return requests.reduce((units, request) => lcm(units, reduce(shareIn(request, resource)).den), 1n);
}

/** A share in so many units to a server, rounded down. */
export function shareInUnits(request: ListedRequest, resource: string, units: bigint): bigint {
  const { num, den } = shareIn(request, resource);
  return (num * units) / den;
}

/** Units that floats add up exactly. Shares are rounded down to them, so requests that fit in truth fit in these. */
export const FINE_UNITS = 2 ** 40;

export function fineShare(request: ListedRequest, resource: string): number {
  return Number(shareInUnits(request, resource, BigInt(FINE_UNITS)));
}

/** Equal for requests that hold the same shares of the same resources. */
export function sharesKey({ shares }: ListedRequest): string {
  const reduced = [...shares].map(([name, share]) => ({ name, ...reduce(share) }));
  return JSON.stringify(reduced.map(({ name, num, den }) => [name, `${num}/${den}`]));
}

/** Two requests that do not overlap, if there are any. */
export function disjointPair(requests: Requests): ListedRequest[] | undefined {
  if (requests.length === 0) return undefined;
  const firstToEnd = requests.reduce((a, b) => (b.end < a.end ? b : a));
  const lastToStart = requests.reduce((a, b) => (b.start > a.start ? b : a));
  return lastToStart.start < firstToEnd.end ? undefined : [firstToEnd, lastToStart];
}
