import { expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { colorsAndOptimum, expectDeepFormulas } from './ladders.js';

test.each([2, 3, 5, 12])('the ladders reach their formulas with optimum %i', async (opt) => {
  for (const problem of ['weighted', 'double-weighted']) {
    expect(await colorsAndOptimum('first-color-ladder', { problem, opt }, 'first-color')).toEqual([
      5 * opt - 4,
      opt,
    ]);
  }
  for (const d of [1, 2, 3, 4].filter((d) => d <= opt)) {
    const options = { problem: 'multidimensional', opt, dimensions: d };
    expect(await colorsAndOptimum('first-color-ladder', options, 'first-color')).toEqual([
      2 * d * (opt - 1) + 1 - (d * (d - 1)) / 2,
      opt,
    ]);
  }
  expect(await colorsAndOptimum('three-pass-ladder', { opt }, 'three-pass')).toEqual([5 * opt - 2, opt]);
  expect(await colorsAndOptimum('three-pass-ladder', { problem: 'bounded', opt }, 'three-pass')).toEqual([
    4 * opt - 2,
    opt,
  ]);
});

test.each(['weighted', 'multidimensional', 'double-weighted'])(
  'the oracle confirms the ladder for %s',
  (problem) => {
    const instance = generate('first-color-ladder', { problem, opt: 4 });
    expect(isValid(instance, instance.knownAssignment)).toBe(true);
    expect(Math.max(...plainGreedy(instance, (fitting) => fitting[0]))).toBe(16);
  },
);

test.each([4, 5, 6, 9, 12])('the deep ladders reach their formulas with optimum %i', expectDeepFormulas);

test.each([
  ['weighted', 15],
  ['double-weighted', 13],
])('the oracle confirms the deep ladder for %s', (problem, colors) => {
  const instance = generate('deep-ladder', { problem, opt: 4 });
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  expect(Math.max(...plainGreedy(instance, (fitting) => fitting[0]))).toBe(colors);
});

test.each([8, 14])('the steep ladders reach their formulas with optimum %i', async (opt) => {
  const reached = (problem) => colorsAndOptimum('deep-ladder', { problem, opt, steep: true }, 'first-color');
  expect(await reached('weighted')).toEqual([(17 * opt - 22) / 3, opt]);
  expect(await reached('double-weighted')).toEqual([(19 * opt - 35) / 3, opt]);
});

test('the emptiest color is unbounded with weights', async () => {
  expect(await colorsAndOptimum('emptiest-ladder', { colors: 40 }, 'greedy-emptiest')).toEqual([40, 2]);
});

test('greedy-tight reaches 2 - h/k for h above 1', async () => {
  expect(await colorsAndOptimum('greedy-tight', { k: 5, h: 2, opt: 10 }, 'greedy')).toEqual([16, 10]);
});
