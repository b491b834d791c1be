import { range } from '../../model/arrays.js';
import { fraction } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import { verdictOver } from '../../ratio-bounds/verdict.js';
import type { Origin, Statement } from './claim.js';
import { optimumOf } from './optimum.js';

type Items = readonly (readonly number[])[];

/** The fewest bins, by dynamic programming over subsets. It knows nothing of time or of the engine. */
function fewestBins(items: Items, capacity: number): number {
  const fits = range(2 ** items.length).map((set) =>
    items[0].every(
      (_, dimension) =>
        items.reduce((load, item, index) => load + ((set >> index) & 1) * item[dimension], 0) <= capacity,
    ),
  );
  const bins = [0];
  for (let set = 1; set < fits.length; set++) {
    bins[set] = Infinity;
    for (let part = set; part > 0; part = (part - 1) & set)
      if (fits[part]) bins[set] = Math.min(bins[set], 1 + bins[set ^ part]);
  }
  return bins[fits.length - 1];
}

function multisets(letters: Items, size: number): Items[] {
  if (size === 0) return [[]];
  return letters.flatMap((letter, index) =>
    multisets(letters.slice(index), size - 1).map((rest) => [letter, ...rest]),
  );
}

/** Three bins cut into three pieces each, so that all are exactly full, and perhaps one unit too much. */
function tightItems(dimensions: number, random: Random): Items {
  const items = range(3).flatMap(() => {
    const [first, second] = [0, 1].map(() => range(dimensions).map(() => random.int(20, 38)));
    return [first, second, first.map((amount, dimension) => 100 - amount - second[dimension])];
  });
  items[0][0] += random.int(0, 1);
  return random.shuffle(items);
}

function specialCase(
  heading: Omit<Statement, 'trials'>,
  letters: Items,
  most: number,
  instanceOf: (items: Items, capacity: number) => Instance,
): Statement {
  const dimensions = letters[0].length;
  return {
    ...heading,
    async *trials({ effort, seed }) {
      const random = createRandom(seed);
      const cases: [Origin, Items, number][] = range(most).flatMap((size) =>
        multisets(letters, size + 1).map((items): [Origin, Items, number] => ['exhaustive', items, 6]),
      );
      for (let round = 0; round < 100 * effort; round++) {
        cases.push([
          'random',
          range(random.int(3, 9)).map(() => range(dimensions).map(() => random.int(1, 70))),
          100,
        ]);
        cases.push(['adversarial', tightItems(dimensions, random), 100]);
      }
      for (const [origin, items, capacity] of cases) {
        const { instance, ...optimum } = await optimumOf(instanceOf(items, capacity));
        const bins = fewestBins(items, capacity);
        yield { origin, instance, verdict: verdictOver(optimum, (opt) => opt === bins) };
      }
    },
  };
}

export const binPacking = specialCase(
  { id: 'bin-packing', source: 'paper', label: 'Section 4', statement: 'all overlapping: opt = fewest bins' },
  range(6).map((index) => [index + 1]),
  6,
  (items, k) => ({
    problem: 'weighted',
    k,
    requests: items.map(([weight]) => ({ start: 0, end: 1, weight })),
  }),
);

export const vectorPacking = specialCase(
  {
    id: 'vector-packing',
    source: 'paper',
    label: 'Section 5',
    statement: 'all overlapping: opt = fewest vector bins',
  },
  [2, 3, 4].flatMap((first) => [0, 3, 4].map((second) => [first, second])),
  4,
  (items, capacity) => ({
    problem: 'multidimensional',
    requests: items.map((item) => ({
      start: 0,
      end: 1,
      weights: item.map((amount) => fraction(amount, capacity)),
    })),
  }),
);
