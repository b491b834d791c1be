// What all certificates speak of: the listed requests, with their shares of a server.
import { groupBy } from '../../arrays.js';
import { quote } from '../../errors.js';
import { toRational } from '../../exact-number.js';
import type { Instance } from '../../instance.js';
import { add, compareRationals, divide, integer, lcm, reduce, ZERO, type Rational } from '../../rational.js';
import { timelineOf } from '../../timeline.js';
import { termsOf } from '../coloring.js';

/** Thrown where a certificate fails. */
export class Flaw extends Error {}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Flaw(otherwise);
}

export class OutOfTime extends Error {}

/** Call it now and then. It throws OutOfTime once the time is up. */
export type Clock = () => void;

export function clockFor(seconds: number): Clock {
  const deadline = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() >= deadline) throw new OutOfTime();
  };
}

/** One request. Its times are ordered as the true ones are. */
export interface Claim {
  readonly position: number;
  readonly start: number;
  readonly end: number;
  /** By resource. */
  readonly shares: ReadonlyMap<string, Rational>;
}

export function claimsOf(instance: Instance, positions: readonly number[]): Claim[] {
  const seen = new Set<number>();
  const requests = positions.map((position) => {
    const request = Number.isInteger(position) ? instance.requests[position - 1] : undefined;
    demand(request !== undefined, `there is no request ${quote(position)}`);
    demand(seen.size < seen.add(position).size, `request ${position} is listed twice`);
    return request;
  });
  const { start, end } = timelineOf(requests);
  return requests.map((request, at) => ({
    position: positions[at],
    start: start[at],
    end: end[at],
    shares: new Map(
      termsOf(instance, request).map(({ name, amount, limit }) => [
        name,
        divide(toRational(amount), toRational(limit)),
      ]),
    ),
  }));
}

/** The servers that some claims fill in each resource, were they simultaneous. */
export function loadsOf(claims: readonly Claim[]): Map<string, Rational> {
  const loads = new Map<string, Rational>();
  for (const { shares } of claims)
    for (const [name, share] of shares) loads.set(name, add(loads.get(name) ?? ZERO, share));
  return loads;
}

export const isOverload = (load: Rational): boolean => compareRationals(load, integer(1)) > 0;

/** The resources of one server that these claims would overload together. */
export function overloadedBy(claims: readonly Claim[]): Map<string, Rational> {
  return new Map([...loadsOf(claims)].filter(([, load]) => isOverload(load)));
}

export const shareIn = ({ shares }: Claim, resource: string): Rational => shares.get(resource) ?? ZERO;

/** The least number of units in a server at which each claim's share of a resource is whole. */
export function unitsOf(claims: readonly Claim[], resource: string): bigint {
  return claims.reduce((units, claim) => lcm(units, reduce(shareIn(claim, resource)).den), 1n);
}

export function wholeShare(claim: Claim, resource: string, units: bigint): bigint {
  const { num, den } = shareIn(claim, resource);
  return (num * units) / den;
}

export const demandText = ({ shares }: Claim): string =>
  [...shares]
    .map(([name, share]) => JSON.stringify([name, `${reduce(share).num}/${reduce(share).den}`]))
    .join();

/** Two claims that do not overlap, if there are any. */
export function twoApart(claims: readonly Claim[]): [Claim, Claim] | undefined {
  if (claims.length === 0) return undefined;
  const earliest = claims.reduce((a, b) => (b.end < a.end ? b : a));
  const latest = claims.reduce((a, b) => (b.start > a.start ? b : a));
  return latest.start < earliest.end ? undefined : [earliest, latest];
}

/** Interchangeable things to place. A copy is one request, or several that a branch has tied together. */
export interface Kind {
  readonly copies: readonly (readonly Claim[])[];
  /** Kinds that a branch keeps off its server. */
  readonly apart: readonly number[];
}

export function kindsOf(claims: readonly Claim[], keyOf: (claim: Claim, at: number) => unknown): Kind[] {
  return [...groupBy(claims.entries(), ([at, claim]) => keyOf(claim, at)).values()].map((own) => ({
    copies: own.map(([, claim]) => [claim]),
    apart: [],
  }));
}

/** Finds requests that fit one server and are worth more than `most`, at prices by kind, if there are any. */
export type Appraiser = (
  kinds: readonly Kind[],
  prices: readonly number[],
  most: number,
) => readonly Claim[] | undefined;
