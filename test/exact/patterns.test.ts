import { expect, test } from 'vitest';
import { check, solve } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { createRandom } from '../../src/model/random.js';
import { binPacking } from '../support/instances.js';

const random = createRandom(5);
const sevens = range(100).map(() => 7 * random.int(4, 40));
const triplets = range(40).flatMap(() => {
  const [a, b] = [random.int(380, 490), random.int(250, 255)];
  return [a, b, 1000 - a - b];
});
/** Enough of `sevens` that the load asks for one server less than a capacity of 994 does. */
const justOver = sevens.slice(
  0,
  1 +
    sevens.findIndex((_, at) => at > 50 && (sevens.slice(0, at + 1).reduce((a, b) => a + b) - 1) % 994 < 40),
);
const overlapping = (requests) => requests.map((request) => ({ start: 0, end: 1, ...request }));

test.each([
  [
    'an idle dimension',
    {
      problem: 'multidimensional',
      requests: overlapping(justOver.map((weight) => ({ weights: [weight / 1000, 0] }))),
    },
    'pattern-lp',
  ],
  [
    'a category that binds',
    {
      problem: 'weighted',
      k: 1e5,
      h: 1000,
      requests: overlapping(justOver.map((weight) => ({ weight, category: 'a' }))),
    },
    'pattern-lp',
  ],
  ['a load that rounding hides', binPacking(1, [...Array(29).fill(0.1), 0.10000000000000002]), 'load'],
  [
    'weightless requests before and after',
    {
      problem: 'weighted',
      k: 1000,
      requests: [
        { start: -1, end: 0.5, weight: 0 },
        { start: 0.5, end: 2, weight: 0 },
        ...binPacking(1000, triplets).requests,
      ],
    },
    'load',
  ],
])('%s keeps no optimum from being certified', async (_, instance, kind) => {
  const result = await solve(instance);
  expect(result).toMatchObject({ optimal: true, evidence: { kind } });
  expect(check(instance, result, { timeLimit: 60 }).certified).toBe(true);
});
