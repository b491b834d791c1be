// Lists all small instances whose requests have weights from a short list.
import type { UntimedRequest } from '../../../generators/ladders/ladder.js';
import { range } from '../../../model/arrays.js';
import type { Instance, Request, ServerLimits } from '../../../model/instance.js';

/** What the instances of one enumeration are made of. */
interface Alphabet {
  readonly limits: ServerLimits;
  /** The weights that a request may have. */
  readonly letters: readonly UntimedRequest[];
  /** How many categories may occur. */
  readonly categories: number;
}

type Shape = Readonly<{ size: number; allOverlap: boolean }>;

const pairs = (values: readonly number[]): number[][] =>
  values.flatMap((first) => values.map((second) => [first, second]));
const WEIGHTS = [1, 2, 3, 4].map((weight) => ({ weight }));
const VECTORS = pairs([0.1, 0.5, 0.9]).map((weights) => ({ weights }));
const DOUBLE_WEIGHTS = pairs([0.4, 0.6]).map(([weight, genderWeight]) => ({ weight, genderWeight }));

export const ALPHABETS: readonly Alphabet[] = [
  { limits: { problem: 'bounded', k: 2, h: 1 }, letters: [{}], categories: Infinity },
  { limits: { problem: 'bounded', k: 3, h: 1 }, letters: [{}], categories: Infinity },
  { limits: { problem: 'bounded', k: 3, h: 2 }, letters: [{}], categories: Infinity },
  { limits: { problem: 'weighted', k: 4 }, letters: WEIGHTS, categories: 0 },
  { limits: { problem: 'weighted', k: 4, h: 3 }, letters: WEIGHTS.slice(0, 3), categories: 2 },
  { limits: { problem: 'multidimensional' }, letters: VECTORS, categories: 0 },
  { limits: { problem: 'double-weighted' }, letters: DOUBLE_WEIGHTS, categories: 2 },
];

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
function* sequences(alphabet: Alphabet, shape: Shape, before: Request[]): Generator<Request[]> {
  const start = before.length;
  if (start === shape.size) return yield before;
  const categories = nextCategories(alphabet, before);
  for (let end = shape.allOverlap ? shape.size : start + 1; end <= shape.size; end++) {
    for (const letter of alphabet.letters) {
      for (const category of categories)
        yield* sequences(alphabet, shape, [...before, { start, end, ...category, ...letter }]);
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
      const all = allIfFew(sequences(alphabet, { size, allOverlap }, []), most);
      if (!all) break;
      for (const requests of all) yield { requests, ...alphabet.limits };
    }
  }
}
