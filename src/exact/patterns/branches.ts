// Ryan and Foster's branching rule, on kinds with copies: either two kinds share some server, or they share none.
import { overlapInTime } from '../../model/core.js';
import type { Pair } from './certificates.js';
import { fill, type Packing, type Pattern } from './packing.js';
import { WHOLE_TOLERANCE, type Relaxation, type WarmStart } from './relaxation.js';

/** In place of 0 in a score, so that the other factors still decide. */
const TINY = 1e-9;

export interface Branch {
  readonly packing: Packing;
  readonly start: WarmStart;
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
export function pairsOf(packing: Packing, lp: Relaxation): { pair: Pair; isFractional: boolean }[] {
  const { kinds, capacity, core } = packing;
  const sizes = kinds.map(({ amounts }) =>
    amounts.reduce((size, amount, at) => size + amount / capacity[at], TINY),
  );
  const pairs: { pair: Pair; isFractional: boolean; score: number }[] = [];
  for (const [key, amount] of amountsTogether(lp, kinds.length)) {
    const a = Math.floor(key / kinds.length);
    const b = key % kinds.length;
    const overlapsB = (item: number): boolean =>
      kinds[b].copies[0].some((other) => overlapInTime(core, item, other));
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
  kinds.push({
    amounts: first.amounts.map((amount, index) => amount + second.amounts[index]),
    copies: servers,
    apart,
  });
  // Each pattern that has both gets a twin with the new kind in their place.
  const withTied: Pattern[] = [];
  for (const pattern of [...basis.patterns, ...pool]) {
    const atA = pattern.indexOf(a);
    const atB = pattern.lastIndexOf(b);
    if (atA < 0 || atB < 0 || atA === atB) continue;
    withTied.push([...pattern.filter((_, at) => at !== atA && at !== atB), tied]);
  }
  return {
    packing: { ...packing, kinds },
    start: {
      basis: {
        ...basis,
        ties: [...basis.ties, { pair: [a, b], tied }],
        tightKinds: [...basis.tightKinds, tied],
      },
      pool: [...pool, ...withTied],
      prices: prices && {
        ...prices,
        byKind: Float64Array.of(...prices.byKind, prices.byKind[a] + prices.byKind[b]),
      },
    },
  };
}

/** The branch in which no copies of the two kinds share a server. */
export function separate(packing: Packing, start: WarmStart, [a, b]: Pair): Branch {
  const kinds = [...packing.kinds];
  kinds[a] = { ...kinds[a], apart: [...kinds[a].apart, b] };
  if (a !== b) kinds[b] = { ...kinds[b], apart: [...kinds[b].apart, a] };
  return { packing: { ...packing, kinds }, start };
}
