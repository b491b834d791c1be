import fc from 'fast-check';
import { tightInstances } from './planted.js';

export const PROBLEMS = ['bounded', 'weighted', 'multidimensional', 'double-weighted'];

// Each palette has sums that fill a server exactly, and most have sums that miss by a hair.
const PALETTES = [
  [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 1],
  [0.34, 0.56, 0.1, 0.33, 0.44, 0.22, 0.66, 0.45],
  [0.25, 0.3, 0.35, 0.4, 0.45, 0.26, 0.37],
  ['1/3', '2/3', '1/6', '1/2', '2/7', '3/7', 0],
  [0.5, 0.500000001, 0.499999999, 0.5000001, 0.25, 0.250000001],
  [
    '0.33333333333333333',
    '0.33333333333333334',
    '1/3',
    '0.66666666666666667',
    '0.50000000000000001',
    0.5,
    '1e-17',
    1,
    0,
  ],
  [0.30000000000000004, 0.7, 0.3, 0.7 - 1e-16, 0.4 + 1e-16, 0.3 - 1e-16],
];
const CLOCKS = [(tick) => tick, (tick) => `${tick}/3`, (tick) => `${2n ** 60n + BigInt(tick)}`];

/** Small instances that sit on the edges: full servers, touching intervals, duplicates, zeros, 17-digit weights. */
export function edgeInstances(problem, maxLength = 8) {
  const setting = fc.record({
    palette: fc.constantFrom(...PALETTES),
    clock: fc.constantFrom(...CLOCKS),
    horizon: fc.constantFrom(0, 1, 3, 5),
    dimensions: fc.integer({ min: 1, max: 3 }),
    k: fc.integer({ min: 1, max: 4 }),
    limits: fc.constantFrom('none', 'one', 'map'),
  });
  return setting.chain(({ palette, clock, horizon, dimensions, k, limits }) => {
    const share = fc.constantFrom(...palette);
    const category = fc.constantFrom('a', 'b', 'c');
    const fields = {
      bounded: { category },
      weighted: { category, weight: share },
      multidimensional: {
        category,
        weights: fc.array(share, { minLength: dimensions, maxLength: dimensions }),
      },
      'double-weighted': { category, weight: share, genderWeight: share },
    }[problem];
    const request = fc
      .tuple(
        fc.noBias(fc.nat(horizon)),
        fc.noBias(fc.integer({ min: 1, max: 4 })),
        fc.record(fields, { noNullPrototype: true }),
      )
      .map(([start, length, rest]) => ({ start: clock(start), end: clock(start + length), ...rest }));
    const head = {
      bounded: { k, h: { none: undefined, one: 1, map: { a: 1, b: 2, c: 5 } }[limits] },
      multidimensional: { none: {}, one: { h: 1 }, map: { h: { a: 1, b: 2, c: 3 } } }[limits],
      weighted: { none: { k: 1 }, one: { k: 1.5, h: 1 }, map: { k: '4/3', h: { a: 1, b: 1.1, c: 2 } } }[
        limits
      ],
    }[problem];
    return fc
      .array(fc.tuple(request, fc.constantFrom(1, 1, 1, 2, 3)), { maxLength, size: 'max' })
      .map((list) => ({
        problem,
        ...head,
        requests: list.flatMap(([one, copies]) => Array(copies).fill(one)).slice(0, maxLength),
      }));
  });
}

/** Those, and instances that fill their servers to the brim. None is empty. */
export const cornerInstances = (problem) =>
  fc.oneof(edgeInstances(problem), tightInstances(problem)).filter(({ requests }) => requests.length > 0);

/** The same requests, all active at one instant. */
export const allAtOnce = (instance) => ({
  ...instance,
  requests: instance.requests.map((request) => ({ ...request, start: 0, end: 1 })),
});

/** Requests that all overlap, with these weights. */
export const binPacking = (k, weights) => ({
  problem: 'weighted',
  k,
  requests: weights.map((weight) => ({ start: 0, end: 1, weight })),
});
