// A reduction for one resource with almost no room to waste: it fixes pairs and triples that fill a server exactly.
import { lowestBit, range, sum } from '../../model/arrays.js';
import type { Task } from '../task.js';
import type { Packing, Pattern } from './packing.js';

const LARGEST_CAPACITY = 1e6;
/** With more of a server to waste, nearly every item has other ways to fill one. */
const MOST_WASTE = 0.01;

/** Subset sum on a bit set: kinds whose copies add up to between `least` and `most`, or undefined if there are none. */
function* subsetBetween(sizes: readonly number[], copies: readonly number[], least: number, most: number) {
  if (least <= 0) return [];
  const reached = new Int32Array((most >> 5) + 1);
  const reachedBy = new Int16Array(32 * reached.length);
  reached[0] = 1;
  let hit = 0;
  let work = most;
  for (let kind = 0; kind < sizes.length && hit === 0; kind++) {
    // Each copy shifts the sums that are reached by its size.
    const words = sizes[kind] >> 5;
    const bits = sizes[kind] & 31;
    for (let copy = 0; copy < copies[kind] && (copy + 1) * sizes[kind] <= most; copy++) {
      for (let word = reached.length - 1; word >= words; word--) {
        const carried = bits > 0 && word > words ? reached[word - words - 1] >>> (32 - bits) : 0;
        let fresh = ((reached[word - words] << bits) | carried) & ~reached[word];
        reached[word] |= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) {
          const total = 32 * word + lowestBit(fresh);
          reachedBy[total] = kind;
          if (total >= least && total <= most) hit = total;
        }
      }
      work += 3 * (reached.length - words);
    }
  }
  yield work;
  const kinds: number[] = [];
  for (let total = hit; total > 0; total -= sizes[reachedBy[total]]) kinds.push(reachedBy[total]);
  return hit > 0 ? kinds : undefined;
}

/**
 * Patterns that some packing into `servers` has, if any exists; this is Martello and Toth's dominance, with the waste
 * known. Let a and b, or a, b and c, fill a server exactly. Beside a, anything can be traded for b. And if a's server
 * cannot be full enough without a b or a c, whatever else it holds can be traded for the other.
 *
 * One server always stays unfilled. An item with no size fits any server, so the rest must have one to offer it.
 */
export function* exactFills({ core, capacity, kinds }: Packing, servers: number): Task<Pattern[]> {
  const [room] = capacity;
  if (capacity.length !== 1 || core.rounding || room > LARGEST_CAPACITY) return [];
  const sizes = kinds.map(({ amounts }) => amounts[0]);
  const left = kinds.map(({ copies }, kind) => (sizes[kind] > 0 ? copies.length : 0));
  const waste = servers * room - sum(sizes.map((size, kind) => size * left[kind]));
  if (waste < 0 || waste > MOST_WASTE * room) return [];
  const kindOf = new Map(sizes.map((size, kind) => [size, kind]));
  const areLeft = (pattern: Pattern): boolean =>
    pattern.every((kind) => left[kind] >= pattern.filter((other) => other === kind).length);
  /** By kind: a server with it that showed the rule not to apply. It shows that until one of its copies is gone. */
  const counterexample = new Map<number, Pattern>();

  function* fillWith(a: number): Task<Pattern | undefined> {
    const free = room - sizes[a];
    const partner = kindOf.get(free);
    if (partner !== undefined && areLeft([a, partner])) return [a, partner];
    if (counterexample.has(a) && areLeft(counterexample.get(a)!)) return undefined;
    yield 30 * kinds.length;
    const triples: Pattern[] = [];
    for (let b = 0; b < kinds.length; b++) {
      if (left[b] === 0 || 2 * sizes[b] > free) continue;
      const c = kindOf.get(free - sizes[b]);
      if (c !== undefined && areLeft([a, b, c])) triples.push([a, b, c]);
    }
    if (triples.length > 1) counterexample.set(a, [...triples[0], ...triples[1].slice(1)]);
    if (triples.length !== 1) return undefined;
    const [[, b, c]] = triples;
    const copies = left.map((count, kind) => (kind === b || kind === c ? 0 : count - Number(kind === a)));
    const others = yield* subsetBetween(sizes, copies, free - waste, free);
    if (others) counterexample.set(a, [a, ...others]);
    return others ? undefined : triples[0];
  }

  const filled: Pattern[] = [];
  const large = range(kinds.length).filter((kind) => 3 * sizes[kind] >= room);
  large.sort((a, b) => sizes[b] - sizes[a]);
  let filledBefore;
  do {
    filledBefore = filled.length;
    for (const a of large) {
      while (left[a] > 0) {
        const pattern = yield* fillWith(a);
        if (!pattern) break;
        for (const kind of pattern) left[kind]--;
        filled.push(pattern);
      }
    }
    yield 200 * large.length;
  } while (filled.length > filledBefore);
  return filled.slice(0, servers - 1);
}
