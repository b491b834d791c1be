import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstFitDecreasing } from '../../src/heuristics/offline-first-fit.js';
import { HEURISTICS } from '../../src/heuristics/index.js';
import { createAllocator, generate, solve } from '../../src/index.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';

const colorsOf = async (instance, algorithm, seed) => (await solve(instance, { algorithm, seed })).assignment;

test.each(PROBLEMS)(
  'every heuristic colors validly, and Greedy as a plain scan does: %s',
  async (problem) => {
    await fc.assert(
      fc.asyncProperty(edgeInstances(problem, 14), async (instance) => {
        for (const { name } of HEURISTICS.filter(({ problems }) => problems.includes(problem))) {
          const assignment = await colorsOf(instance, name);
          expect(isValid(instance, assignment)).toBe(true);
          // Whatever its rule, Greedy opens a color only when none fits.
          const replay = (fitting, index) => fitting.find(({ color }) => color === assignment[index]);
          if (name.startsWith('greedy')) expect(plainGreedy(instance, replay)).toEqual(assignment);
        }
        expect(await colorsOf(instance, 'first-color')).toEqual(
          plainGreedy(instance, (fitting) => fitting[0]),
        );
      }),
      { numRuns: 100 },
    );
  },
);

const load = ({ active }) =>
  active.reduce(
    (total, { weight = 1, weights = [weight] }) =>
      weights.reduce((sum, one) => sum + Math.round(100 * one), total),
    0,
  );
const RULES = {
  greedy: (fitting) => fitting[0],
  'greedy-last': (fitting) => fitting.at(-1),
  'greedy-fullest': (fitting) => fitting.toSorted((a, b) => load(b) - load(a))[0],
  'greedy-emptiest': (fitting) => fitting.toSorted((a, b) => load(a) - load(b))[0],
};

test.each(PROBLEMS)('the indexes choose as a scan does among many servers: %s', async (problem) => {
  const instance = generate('random', { problem, n: 400, density: 150, categories: 3 });
  for (const [name, choose] of Object.entries(RULES))
    expect(await colorsOf(instance, name)).toEqual(plainGreedy(instance, choose));
});

test('the random rule follows its seed', async () => {
  const instance = generate('random', { n: 100 });
  expect(await colorsOf(instance, 'greedy-random', 5)).toEqual(await colorsOf(instance, 'greedy-random', 5));
  expect(await colorsOf(instance, 'greedy-random', 5)).not.toEqual(
    await colorsOf(instance, 'greedy-random', 6),
  );
});

test('Three-Pass-Greedy gives each pass colors of its own', async () => {
  const requests = [2, 3, 6, 5].map((weight, start) => ({
    start,
    end: start + 1,
    weight,
    category: weight > 4 ? 'wide' : 'narrow',
  }));
  const result = await solve(
    { problem: 'weighted', k: 10, h: { wide: 10, narrow: 4 }, requests },
    { algorithm: 'three-pass' },
  );
  expect(result).toMatchObject({ assignment: [3, 2, 1, 3], passes: [1, 1, 1], optimal: false });
});

test('first-fit decreasing starts with the largest', async () => {
  expect(await colorsOf(binPacking(10, [4, 4, 6, 6]), 'first-fit-decreasing')).toEqual([1, 2, 1, 2]);
});

test('the allocator answers at once, forgets what has ended and refuses to go back', () => {
  const allocator = createAllocator({ problem: 'weighted', k: 1 });
  expect([0.34, 0.56, 0.1, '1e-20'].map((weight) => allocator.assign({ start: 1, end: 2, weight }))).toEqual([
    1, 1, 1, 2,
  ]);
  expect(() => allocator.assign({ start: 0, end: 9, weight: 1 })).toThrow('goes back in time');
  expect(allocator.assign({ start: 2, end: 3, weight: 1 })).toBe(1);
  expect([allocator.colors, allocator.active]).toEqual([2, 1]);
});

test('an off-line heuristic gives up at its limit, but never on a small instance', () => {
  const full = (n) => ({ problem: 'bounded', k: 1, requests: Array(n).fill({ start: 0, end: 1 }) });
  expect(() => firstFitDecreasing.color(full(2000), 1, 0)).toThrow('timed out');
  expect(new Set(firstFitDecreasing.color(full(100), 1, 0).assignment).size).toBe(100);
});
