// A bound by prices, which is weak duality for the pattern LP: if no server holds requests worth more than
// `perServer`, then all requests need their total worth divided by that.
import { groupBy } from '../../arrays.js';
import { count } from '../../errors.js';
import type { PriceList } from '../../evidence.js';
import { ceil } from '../../rational.js';
import type { Requests } from './requests.js';
import { ensure } from './verifying.js';

/** The requests that a message names. */
const MOST_LISTED = 50;

/** Interchangeable things to place. A copy is one request, or several that a branch has tied together. */
export interface RequestKind {
  readonly copies: readonly Requests[];
  /** Kinds that a branch keeps off its server. */
  readonly apart: readonly number[];
}

export type Kinds = readonly RequestKind[];

export function kindsByKey(requests: Requests, keys: readonly unknown[]): RequestKind[] {
  const groups = groupBy(requests.keys(), (at) => keys[at]);
  return [...groups.values()].map((places) => ({ copies: places.map((at) => [requests[at]]), apart: [] }));
}

/** Finds requests that fit one server and are worth more than `most`, at prices by kind, if there are any. */
export type PatternFinder = (kinds: Kinds, prices: readonly number[], most: number) => Requests | undefined;

/** Throws a Flaw unless the prices show that the kinds need `servers`. */
export function verifyPrices(kinds: Kinds, list: PriceList, servers: number, find: PatternFinder): void {
  const { prices, perServer } = list;
  ensure(prices.length === kinds.length, `it has ${prices.length} prices for ${count(kinds.length, 'kind')}`);
  const areWhole = prices.every((price) => Number.isSafeInteger(price) && price >= 0);
  ensure(areWhole, 'prices must be whole numbers from 0');
  ensure(Number.isSafeInteger(perServer) && perServer >= 1, 'perServer must be a whole number from 1');
  let total = 0n;
  for (const [kind, { copies }] of kinds.entries()) total += BigInt(copies.length) * BigInt(prices[kind]);
  ensure(total <= Number.MAX_SAFE_INTEGER, 'the prices must add up to less than 2^53');
  const tooRich = (find(kinds, prices, perServer) ?? []).map(({ position }) => position);
  const more = tooRich.length > MOST_LISTED ? ` and ${tooRich.length - MOST_LISTED} more` : '';
  const listed = tooRich.slice(0, MOST_LISTED).join(', ') + more;
  ensure(tooRich.length === 0, `requests ${listed} fit one server and are worth more than ${perServer}`);
  const proven = ceil({ num: total, den: BigInt(perServer) });
  ensure(proven >= servers, `it proves ${count(proven, 'server')}, not ${servers}`);
}
