import { bestBy } from '../../model/arrays.js';
import type { Task } from '../task.js';
import { fill, isEmpty, type Packing, type Pattern } from './packing.js';
import { relax, settles, wholePatterns, type Relaxation } from './relaxation.js';

type Pair = readonly [number, number];

/** The two kinds to branch on: large ones that the LP puts together a fractional number of times. */
function choosePair({ kinds, capacity }: Packing, { used }: Relaxation): Pair | undefined {
  const together = new Map<number, number>();
  for (const { pattern, amount } of used) {
    for (let second = 1; second < pattern.length; second++) {
      if (pattern[second] === pattern[second - 2]) continue;
      for (let first = 0; first < second; first++) {
        if (pattern[first] === pattern[first - 1]) continue;
        const key = pattern[first] * kinds.length + pattern[second];
        together.set(key, (together.get(key) ?? 0) + amount);
      }
    }
  }
  if (together.size === 0) return undefined;
  const sizes = kinds.map(({ amounts }) =>
    amounts.reduce((size, amount, index) => size + amount / capacity[index], 1e-9),
  );
  const pairOf = (key: number): Pair => [Math.floor(key / kinds.length), key % kinds.length];
  const [key] = bestBy([...together], ([key, amount]) => {
    const [a, b] = pairOf(key);
    const fractional = Math.abs(amount - Math.round(amount)) > 1e-3;
    return (fractional ? 1 : 1e-6) * sizes[a] * sizes[b];
  });
  return pairOf(key);
}

/** The branch in which a copy of each kind shares a server: the two become one new kind. */
function tie(packing: Packing, pool: readonly Pattern[], [a, b]: Pair): [Packing, Pattern[]] {
  const { servers, rest } = fill(packing, [[a, b]]);
  const [first, second] = [packing.kinds[a], packing.kinds[b]];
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
  const patterns = pool.flatMap((pattern) => {
    const [atA, atB] = [pattern.indexOf(a), pattern.lastIndexOf(b)];
    if (atA < 0 || atB < 0 || atA === atB) return [pattern];
    return [[...pattern.filter((_, at) => at !== atA && at !== atB), tied], pattern];
  });
  return [{ ...packing, kinds }, patterns];
}

/** The branch in which no copies of the two kinds share a server. */
function separate(packing: Packing, [a, b]: Pair): Packing {
  const kinds = packing.kinds.map((kind, index) =>
    index === a || index === b ? { ...kind, apart: [...kind.apart, index === a ? b : a] } : kind,
  );
  return { ...packing, kinds };
}

/**
 * A packing into `servers`, or null if there is none, by Ryan and Foster's branching. A branch is only closed by a
 * bound in whole numbers. Undefined if some branch could be neither closed nor split.
 */
export function* branchAndPrice(
  root: Packing,
  start: readonly Pattern[],
  servers: number,
): Task<number[][] | null | undefined> {
  const open: [Packing, readonly Pattern[]][] = [[root, start]];
  let exhausted = true;
  for (let node; (node = open.pop());) {
    const [packing, pool] = node;
    const lp = yield* relax(packing, pool, { enough: settles(servers) });
    if (lp.proof && lp.proof.bound > servers) continue;
    const rounded = fill(packing, wholePatterns(lp));
    if (isEmpty(rounded.rest) && rounded.servers.length <= servers) return rounded.servers;
    const pair = choosePair(packing, lp);
    if (pair) open.push([separate(packing, pair), lp.pool], tie(packing, lp.pool, pair));
    else exhausted = false;
  }
  return exhausted ? null : undefined;
}
