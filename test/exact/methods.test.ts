// Every exact method against brute force, and how a solve ends early. METHOD_RUNS sets the instances in all.
import process from 'node:process';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Bracket } from '../../src/exact/bracket.js';
import { Control } from '../../src/exact/control.js';
import { solveStretch } from '../../src/exact/ilp/solve.js';
import { runBackend } from '../../src/exact/ilp/thread.js';
import { Stretch } from '../../src/exact/stretch.js';
import { LowerBound } from '../../src/exact/lower-bound.js';
import { check, generate, solve } from '../../src/index.js';
import { compile } from '../../src/model/core.js';
import { bruteForceOptimum } from '../support/brute-force.js';
import { allAtOnce, binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';

const numRuns = Number(process.env.METHOD_RUNS ?? 40) / PROBLEMS.length;
const BACKENDS = ['highs', 'glpk', 'jslp'];
const METHODS = [
  { algorithm: 'exact' },
  { algorithm: 'backtracking' },
  ...BACKENDS.map((backend) => ({ algorithm: 'ilp', backend })),
];

describe.each(PROBLEMS)('%s', (problem) => {
  test('every exact method equals brute force', async () => {
    await fc.assert(
      fc.asyncProperty(edgeInstances(problem), async (instance) => {
        const optimum = bruteForceOptimum(instance);
        for (const method of METHODS) {
          const result = await solve(instance, method);
          expect(result, JSON.stringify(method)).toMatchObject({
            colors: optimum,
            lowerBound: optimum,
            optimal: true,
          });
          expect(check(instance, result).valid).toBe(true);
        }
      }),
      { numRuns },
    );
  });

  // The first bounds close most small instances, so here the back end starts with nothing.
  test.each(BACKENDS)('%s alone equals brute force', async (backend) => {
    await fc.assert(
      fc.asyncProperty(edgeInstances(problem, 6), async (instance) => {
        fc.pre(instance.requests.length > 0);
        const stretch = new Stretch(compile(instance), [...instance.requests.keys()]);
        const lower = new LowerBound({ kind: 'conflict', bound: 1, requests: [1] });
        expect(
          await solveStretch(stretch, { lower }, backend, new Control({ timeLimit: 60 })),
        ).toBeUndefined();
        const optimum = bruteForceOptimum(instance);
        expect([lower.value, stretch.upper]).toEqual([optimum, optimum]);
      }),
      { numRuns: numRuns / 2 },
    );
  });
});

test.each(METHODS)('an overload of a hair is never accepted: %j', async (method) => {
  for (const over of ['0.3333334', '0.333333334', '0.33333333333333334']) {
    expect(await solve(binPacking(1, [...Array(5).fill(over), '1/3']), method)).toMatchObject({
      colors: 3,
      optimal: true,
    });
  }
});

const hard = generate('random', {
  problem: 'multidimensional',
  n: 120,
  density: 1000,
  weights: 'medium',
  dimensions: 5,
});

test.each(METHODS)('a time limit leaves a valid coloring and a bracket: %j', async (method) => {
  const result = await solve(
    generate('random', { problem: 'multidimensional', n: 70, density: 1000, weights: 'medium' }),
    { ...method, timeLimit: 0.01 },
  );
  expect(result.lowerBound).toBeLessThan(result.colors);
  expect(result.optimal).toBe(false);
});

test('progress narrows, and an abort returns the best so far', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) > 1 && controller.abort();
  const result = await solve(hard, { signal: controller.signal, onProgress, timeLimit: Infinity });
  expect(result.optimal).toBe(false);
  expect(result.colors - result.lowerBound).toBeLessThan(seen[0].colors - seen[0].lowerBound);
  expect(seen.at(-1)).toMatchObject({ colors: result.colors, lowerBound: result.lowerBound });
});

test('a back end that never answers is stopped, and one that aborts is reported', async () => {
  const run = (code, timeLimit) =>
    runBackend('highs', {}, new Control({ timeLimit }), () => {}, new Worker(code, { eval: true }));
  expect(await run('for (;;);', 0.1)).toBeUndefined();
  expect(await run('throw new Error("Aborted()")', 60)).toBe('Aborted()');
});

test('a known assignment is an upper bound', () => {
  expect(new Bracket(generate('greedy-tight', { k: 5 })).upper).toBe(5);
});

test('the same seed gives the same coloring', async () => {
  const instance = generate('random', { problem: 'double-weighted', n: 200 });
  expect((await solve(instance)).assignment).toEqual((await solve(instance)).assignment);
});

const packed = (n) =>
  allAtOnce(generate('random', { problem: 'multidimensional', n, weights: 'medium', seed: 3 }));

test('a question about some number of servers ends at its answer', async () => {
  const { colors } = await solve(packed(60));
  const roomy = await solve(packed(60), { colors: colors + 3 });
  expect([roomy.colors <= colors + 3, roomy.optimal]).toEqual([true, false]);
  expect((await solve(packed(60), { colors })).colors).toBe(colors);
  expect((await solve(packed(60), { colors: colors - 1 })).lowerBound).toBe(colors);
});

test('jobs side by side reach the same optimum, with a certificate', async () => {
  const instance = packed(150);
  const [alone, together] = [await solve(instance), await solve(instance, { jobs: 3 })];
  expect(together).toMatchObject({ colors: alone.colors, optimal: true });
  expect(together.warning).toBeUndefined();
  expect(check(instance, together).certified).toBe(true);
});
