import { expect } from 'vitest';
import { generate, solve } from '../../src/index.js';

export async function colorsAndOptimum(family, options, algorithm) {
  const instance = generate(family, options);
  const best = await solve(instance);
  expect([best.optimal, best.colors]).toEqual([true, new Set(instance.knownAssignment).size]);
  return [(await solve(instance, { algorithm })).colors, best.colors];
}

export async function expectDeepFormulas(opt) {
  const reached = (problem) => colorsAndOptimum('deep-ladder', { problem, opt }, 'first-color');
  expect(await reached('weighted')).toEqual([Math.floor(5.5 * opt - 7), opt]);
  expect(await reached('double-weighted')).toEqual([6 * opt - 11 - (opt % 2), opt]);
}
