import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstFit, firstFitLongest } from '../../src/heuristics/offline-first-fit.js';
import { generate } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { constraintRows } from '../../src/model/cliques.js';
import { compile, toAssignment } from '../../src/model/core.js';
import { binPacking, PROBLEMS, edgeInstances } from '../support/instances.js';
import { expectPlainAssignments, MANY, plainFirstFit } from './plain-first-fit.js';

test.each(PROBLEMS)('the off-line heuristics color as a plain scan does: %s', (problem) => {
  fc.assert(fc.property(edgeInstances(problem, 40), expectPlainAssignments), { seed: 1, numRuns: 100 });
});

test.each([
  { problem: 'bounded', density: 300 },
  { problem: 'bounded', density: 100, k: 1, categories: 0, lengths: 'heavy-tailed' },
  { problem: 'weighted', density: 200, categories: 40, lengths: 'exponential' },
  { problem: 'weighted', density: 150, categories: 0, k: 1e6, weights: 'bimodal' },
  { problem: 'multidimensional', density: 100, lengths: 'heavy-tailed' },
  { problem: 'multidimensional', density: 100, digits: 15, lengths: 'fixed' },
  { problem: 'double-weighted', density: 150, weights: 'medium' },
])('so they do on many servers: %j', (options) => {
  const instance = generate('random', { ...options, n: MANY });
  expect(new Set(firstFitLongest.color(instance, 1).assignment).size).toBeGreaterThan(32);
  expectPlainAssignments(instance);
});

test('so they do with several resources and category limits', () => {
  const { requests } = generate('random', {
    problem: 'multidimensional',
    n: MANY,
    density: 300,
    weights: 'small',
  });
  expectPlainAssignments({
    problem: 'multidimensional',
    h: { a: 1, b: 2, c: 5 },
    requests: requests.map((request, index) => ({ ...request, category: 'abc'[index % 3] })),
  });
});

test('so they do in bin packing with many equal items', () => {
  const sizes = [51, 34, 33, 26, 15];
  expectPlainAssignments(
    binPacking(
      100,
      range(MANY).map((index) => sizes[index % sizes.length]),
    ),
  );
});

test('firstFit yields, in the order given, the servers that a plain scan tries', () => {
  const instance = generate('random', { problem: 'weighted', n: MANY, density: 300 });
  const core = compile(instance);
  const order = range(core.size).reverse();
  const colors = new Int32Array(core.size);
  const tried = [...firstFit(core, constraintRows(core), order, colors)];
  const requests = order.map((item) => core.request[item]);
  const expected = plainFirstFit(instance, requests);
  expect(toAssignment(core, colors)).toEqual(expected);
  expect(tried).toEqual(requests.map((index) => expected[index]));
});
