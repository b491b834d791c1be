import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { packingOf } from '../../src/exact/patterns/packing.js';
import { coldStart, relax } from '../../src/exact/patterns/relaxation.js';
import { windowOf } from '../../src/exact/patterns/windows.js';
import { check, generate, solve } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { compile } from '../../src/model/core.js';
import { createRandom } from '../../src/model/random.js';
import { fitTogether } from '../support/brute-force.js';
import { allAtOnce, binPacking, PROBLEMS } from '../support/instances.js';
import { finish } from '../support/tasks.js';

const highs = await loadHighs();

/** The pattern LP with every pattern listed. */
function fullLp(instance) {
  const { requests } = instance;
  let sets = [[]];
  for (const index of requests.keys())
    sets = [
      ...sets,
      ...sets
        .map((set) => [...set, index])
        .filter((set) =>
          fitTogether(
            instance,
            set.map((at) => requests[at]),
          ),
        ),
    ];
  const total = (wanted) => sets.flatMap((set, at) => (wanted(set) ? `x${at}` : [])).join(' + ');
  const rows = requests.map((_, index) => `${total((set) => set.includes(index))} >= 1`);
  return highs.solve(['Minimize', total(() => true), 'Subject To', ...rows, 'End'].join('\n')).ObjectiveValue;
}

test.each([
  ['at one instant', 1e6, 16, (core) => packingOf(core, range(core.size))],
  ['over time', 6, 11, (core) => finish(windowOf(core, range(core.size)))],
])('column generation %s reaches the value that HiGHS gives', (_, density, n, packingFor) => {
  fc.assert(
    fc.property(fc.constantFrom(...PROBLEMS.slice(1)), fc.nat(), (problem, seed) => {
      const drawn = generate('random', {
        problem,
        n,
        seed,
        weights: 'medium',
        density: Math.min(density, 100),
      });
      const instance = density > 100 ? allAtOnce(drawn) : drawn;
      const lp = finish(
        relax(packingFor(compile(instance)), coldStart([]), { enough: () => false, wants: () => true }),
      );
      const value = fullLp(instance);
      expect(lp.value).toBeCloseTo(value, 4);
      expect(lp.bound).toBe(Math.ceil(value - 1e-6));
    }),
    { numRuns: 15 },
  );
});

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
