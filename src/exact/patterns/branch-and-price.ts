// Branch-and-price, depth first. It decides whether a packing fits some number of servers.
// It branches by Ryan and Foster's rule, on kinds with copies: either two kinds share some server, or they share none.
import { bestBy } from '../../model/arrays.js';
import type { Task } from '../task.js';
import { priceListOf, type Pair, type Refutation } from './certificates.js';
import { fill, isEmpty, type Packing, type Pattern } from './packing.js';
import { relax, roundUp, WHOLE_TOLERANCE, wholePatterns } from './relaxation.js';
import type { Goal, Relaxation, WarmStart } from './relaxation.js';

/** An LP that cannot close its branch goes on while a round gains this much, and this part of the room that is left. */
const LEAST_GAIN = 1e-4;
const LEAST_PART_GAINED = 0.05;
/** Past so many prices in its leaves, a tree is too large to keep. */
const MOST_PRICES = 5e6;
/** In place of 0 in a score, so that the other factors still decide. */
const TINY = 1e-9;

/**
 * Each server's items, or else that there are too few servers, with the tree that shows it if that was kept.
 * Undefined if some branch could be neither closed nor split.
 */
type Outcome = { readonly packed: number[][] } | { readonly refutation?: Refutation } | undefined;

type Branch = { readonly packing: Packing; readonly start: WarmStart };

/** An LP has done enough when it closes its branch, or cannot and has slowed down. */
function goalAt(servers: number): Goal {
  return {
    enough(value, likely, bound, gain) {
      const hasConverged = value - likely < LEAST_GAIN;
      const hasStalled = gain < LEAST_GAIN + LEAST_PART_GAINED * (servers - value);
      const canClose = roundUp(value) > servers;
      return bound > servers || (!canClose && (hasConverged || hasStalled));
    },
    wants: (likely) => likely > servers,
  };
}

/** The same for the same two items, anywhere in the tree. */
function keyOf({ kinds }: Packing, [a, b]: Pair): string {
  return [kinds[a].copies[0][0], kinds[b].copies[0][0]].sort().join();
}

/** A branch is only closed by a bound in whole numbers. */
export function* branchAndPrice(root: Packing, first: WarmStart, servers: number): Task<Outcome> {
  const open: (Branch & { key?: string })[] = [{ packing: root, start: first }];
  // A pair that has closed branches is taken again where it can be, as da Silva and Schouery do.
  const timesClosed = new Map<string, number>();
  let refutation: Refutation | undefined = [];
  for (let nodes = 0; open.length > 0; nodes++) {
    const { packing, start, key } = open.pop()!;
    // Half of the nodes are leaves, with a price for each kind.
    if (nodes * packing.kinds.length > 2 * MOST_PRICES) refutation = undefined;
    const lp: Relaxation = yield* relax(packing, start, goalAt(servers));
    if (lp.bound > servers) {
      refutation?.push(priceListOf(packing, lp.proof!, servers));
      if (key) timesClosed.set(key, (timesClosed.get(key) ?? 0) + 1);
      continue;
    }
    const rounded = fill(packing, wholePatterns(lp));
    if (isEmpty(rounded.rest) && rounded.servers.length <= servers) return { packed: rounded.servers };
    const pairs = pairsOf(packing, lp);
    yield 4000 * lp.used.length;
    // Over time, whole pairs at each instant mean that a coloring exists.
    if (pairs.length === 0 || (packing.overTime && !pairs[0].isFractional)) return undefined;
    const { pair } = bestBy(pairs, ({ pair, isFractional }) =>
      isFractional ? (timesClosed.get(keyOf(packing, pair)) ?? 0) : -1,
    );
    refutation?.push(pair);
    for (const side of [separate, tie]) open.push({ ...side(packing, lp, pair), key: keyOf(packing, pair) });
  }
  return { refutation };
}

/** By `first * kinds + second`: on how many servers the LP puts two kinds together. */
function amountsTogether({ used }: Relaxation, kinds: number): Map<number, number> {
  const together = new Map<number, number>();
  for (const { pattern, amount } of used) {
    // Further copies of a kind are skipped, but for the second, which makes a pair with the first.
    for (let second = 1; second < pattern.length; second++) {
      if (pattern[second] === pattern[second - 2]) continue;
      for (let first = 0; first < second; first++) {
        if (pattern[first] === pattern[first - 1]) continue;
        const key = pattern[first] * kinds + pattern[second];
        together.set(key, (together.get(key) ?? 0) + amount);
      }
    }
  }
  return together;
}

/** The overlapping pairs that the LP puts together. The best to branch on come first: large, and far from whole. */
function pairsOf(packing: Packing, lp: Relaxation): { pair: Pair; isFractional: boolean }[] {
  const { kinds, capacity } = packing;
  const { start, end } = packing.core;
  const sizes = kinds.map(({ amounts }) =>
    amounts.reduce((size, amount, at) => size + amount / capacity[at], TINY),
  );
  const pairs: { pair: Pair; isFractional: boolean; score: number }[] = [];
  for (const [key, amount] of amountsTogether(lp, kinds.length)) {
    const a = Math.floor(key / kinds.length);
    const b = key % kinds.length;
    const overlapsB = (item: number): boolean =>
      kinds[b].copies[0].some((other) => start[item] < end[other] && start[other] < end[item]);
    if (!kinds[a].copies[0].some(overlapsB)) continue;
    const fraction = Math.abs(amount - Math.round(amount));
    const isFractional = fraction > WHOLE_TOLERANCE;
    const score = (isFractional ? Math.sqrt(fraction) : TINY) * sizes[a] * sizes[b];
    pairs.push({ pair: [a, b], isFractional, score });
  }
  return pairs.sort((a, b) => b.score - a.score);
}

/** The branch in which a copy of each kind shares a server: the two become one new kind. */
export function tie(packing: Packing, { basis, pool, prices }: WarmStart, [a, b]: Pair): Branch {
  const { servers, rest } = fill(packing, [[a, b]]);
  const first = packing.kinds[a];
  const second = packing.kinds[b];
  const tied = packing.kinds.length;
  const apart = [...new Set([...first.apart, ...second.apart])];
  const kinds = rest.kinds.map((kind, index) =>
    apart.includes(index) ? { ...kind, apart: [...kind.apart, tied] } : kind,
  );
  const amounts = first.amounts.map((amount, index) => amount + second.amounts[index]);
  kinds.push({ amounts, copies: servers, apart });
  // Each pattern that has both gets a twin with the new kind in their place.
  const withTied: Pattern[] = [];
  for (const pattern of [...basis.patterns, ...pool]) {
    const atA = pattern.indexOf(a);
    const atB = pattern.lastIndexOf(b);
    if (atA < 0 || atB < 0 || atA === atB) continue;
    withTied.push([...pattern.filter((_, at) => at !== atA && at !== atB), tied]);
  }
  const ties = [...basis.ties, { pair: [a, b], tied }];
  const tightKinds = [...basis.tightKinds, tied];
  if (prices) {
    const { byKind } = prices;
    prices = { ...prices, byKind: Float64Array.of(...byKind, byKind[a] + byKind[b]) };
  }
  const start = { basis: { ...basis, ties, tightKinds }, pool: [...pool, ...withTied], prices };
  return { packing: { ...packing, kinds }, start };
}

/** The branch in which no copies of the two kinds share a server. */
export function separate(packing: Packing, start: WarmStart, [a, b]: Pair): Branch {
  const kinds = [...packing.kinds];
  kinds[a] = { ...kinds[a], apart: [...kinds[a].apart, b] };
  if (a !== b) kinds[b] = { ...kinds[b], apart: [...kinds[b].apart, a] };
  return { packing: { ...packing, kinds }, start };
}
