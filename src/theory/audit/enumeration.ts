import type { Fields } from '../../generators/ladder.js';
import { range } from '../../model/arrays.js';
import type { Instance, Problem, Request, ServerLimits } from '../../model/instance.js';

/** Small instances are spelt with these letters. `categories` is how many may occur. */
interface Alphabet {
  readonly limits: ServerLimits;
  readonly letters: readonly Fields[];
  readonly categories: number;
}

const pairs = (values: readonly number[]): number[][] =>
  values.flatMap((first) => values.map((second) => [first, second]));
const weights = (values: readonly number[]): Fields[] => values.map((weight) => ({ weight }));

export const ALPHABETS: Readonly<Record<Problem, readonly Alphabet[]>> = {
  bounded: [
    [2, 1],
    [3, 1],
    [3, 2],
  ].map(([k, h]) => ({ limits: { problem: 'bounded', k, h }, letters: [{}], categories: Infinity })),
  weighted: [
    { limits: { problem: 'weighted', k: 4 }, letters: weights([1, 2, 3, 4]), categories: 0 },
    { limits: { problem: 'weighted', k: 4, h: 3 }, letters: weights([1, 2, 3]), categories: 2 },
  ],
  multidimensional: [
    {
      limits: { problem: 'multidimensional' },
      letters: pairs([0.1, 0.5, 0.9]).map((weights) => ({ weights })),
      categories: 0,
    },
  ],
  'double-weighted': [
    {
      limits: { problem: 'double-weighted' },
      letters: pairs([0.4, 0.6]).map(([weight, genderWeight]) => ({ weight, genderWeight })),
      categories: 2,
    },
  ],
};

/**
 * Every sequence of `size` requests, up to the names of categories. Request i starts at i; its end can then fall
 * after any later start, which gives every way for intervals to overlap.
 */
function* sequences(
  alphabet: Alphabet,
  size: number,
  allOverlap: boolean,
  before: Request[] = [],
  used = 0,
): Generator<Request[]> {
  const start = before.length;
  if (start === size) return yield before;
  const categories =
    alphabet.categories === 0
      ? [0]
      : range(Math.min(alphabet.categories, used + 1)).map((index) => index + 1);
  for (let end = allOverlap ? size : start + 1; end <= size; end++) {
    for (const letter of alphabet.letters) {
      for (const category of categories) {
        const request =
          category === 0 ? { start, end, ...letter } : { start, end, category: `c${category}`, ...letter };
        yield* sequences(alphabet, size, allOverlap, [...before, request], Math.max(used, category));
      }
    }
  }
}

/** All instances of each size that has at most `most` of them: first with any overlaps, then with all overlapping. */
export function* enumerate(alphabet: Alphabet, most: number): Generator<Instance> {
  let size = 1;
  for (const allOverlap of [false, true]) {
    for (; ; size++) {
      const all: Request[][] = [];
      for (const requests of sequences(alphabet, size, allOverlap)) if (all.push(requests) > most) break;
      if (all.length > most) break;
      for (const requests of all) yield { requests, ...alphabet.limits };
    }
  }
}
