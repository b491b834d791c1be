// Lists all small instances whose requests have weights from a short list.
import type { UntimedRequest } from '../../../generators/ladders/ladder.js';
import { range } from '../../../model/arrays.js';
import type { Instance, Problem, Request, ServerLimits } from '../../../model/instance.js';

/** What the instances of one enumeration are made of. */
interface Alphabet {
  readonly limits: ServerLimits;
  /** The weights that a request may have. */
  readonly letters: readonly UntimedRequest[];
  /** How many categories may occur. */
  readonly categories: number;
}

const pairs = (values: readonly number[]): number[][] =>
  values.flatMap((first) => values.map((second) => [first, second]));
const withWeights = (values: readonly number[]): UntimedRequest[] => values.map((weight) => ({ weight }));

export const ALPHABETS: Readonly<Record<Problem, readonly Alphabet[]>> = {
  bounded: [
    { limits: { problem: 'bounded', k: 2, h: 1 }, letters: [{}], categories: Infinity },
    { limits: { problem: 'bounded', k: 3, h: 1 }, letters: [{}], categories: Infinity },
    { limits: { problem: 'bounded', k: 3, h: 2 }, letters: [{}], categories: Infinity },
  ],
  weighted: [
    { limits: { problem: 'weighted', k: 4 }, letters: withWeights([1, 2, 3, 4]), categories: 0 },
    { limits: { problem: 'weighted', k: 4, h: 3 }, letters: withWeights([1, 2, 3]), categories: 2 },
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

/** The categories so far, and one new one. Any other new one would give the same instance under other names. */
function nextCategories(alphabet: Alphabet, before: readonly Request[]): UntimedRequest[] {
  if (alphabet.categories === 0) return [{}];
  const used = new Set(before.map(({ category }) => category)).size;
  return range(Math.min(alphabet.categories, used + 1)).map((index) => ({ category: `c${index + 1}` }));
}

/**
 * Every way to continue `before` to `size` requests. Request i starts at i; its end can then fall after any later
 * start, which gives every way for intervals to overlap.
 */
function* sequences(
  alphabet: Alphabet,
  size: number,
  allOverlap: boolean,
  before: Request[],
): Generator<Request[]> {
  const start = before.length;
  if (start === size) return yield before;
  const categories = nextCategories(alphabet, before);
  for (let end = allOverlap ? size : start + 1; end <= size; end++) {
    for (const letter of alphabet.letters) {
      for (const category of categories)
        yield* sequences(alphabet, size, allOverlap, [...before, { start, end, ...category, ...letter }]);
    }
  }
}

/** Undefined if there are more than `most`. */
function allIfFew<T>(items: Iterable<T>, most: number): T[] | undefined {
  const all: T[] = [];
  for (const item of items) {
    all.push(item);
    if (all.length > most) return undefined;
  }
  return all;
}

/** All instances of each size that has at most `most`. Larger sizes follow, with all requests overlapping. */
export function* enumerate(alphabet: Alphabet, most: number): Generator<Instance> {
  let size = 1;
  for (const allOverlap of [false, true]) {
    for (; ; size++) {
      const all = allIfFew(sequences(alphabet, size, allOverlap, []), most);
      if (!all) break;
      for (const requests of all) yield { requests, ...alphabet.limits };
    }
  }
}
