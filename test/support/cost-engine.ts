// Runs the engine for costs, or some of its parts, for a fixed amount of work.
import fc from 'fast-check';
import { expect } from 'vitest';
import { CostBracket } from '../../src/exact/costs/bracket.js';
import { narrowCost } from '../../src/exact/costs/engine.js';
import { ALONE } from '../../src/exact/costs/strategy.js';
import { within } from '../../src/exact/task.js';
import { check } from '../../src/index.js';
import { createRandom } from '../../src/model/random.js';
import { BUSY_TIME, fireUps } from './least-cost.js';
import { finish } from './tasks.js';

/** Whatever the parts reach, `check` must accept the coloring, its cost and the certificate. */
export function narrowed(instance, costing, strategy = {}, work = 2e9, seed = 1) {
  const bracket = new CostBracket(instance, costing);
  finish(within(work, narrowCost(bracket, seed, { ...ALONE, ...strategy })));
  const { lower, upper } = bracket;
  const evidence = bracket.evidence();
  const assignment = bracket.assignment();
  const claims = { ...costing, assignment, cost: upper, lowerBound: lower, evidence };
  expect(check(instance, claims)).toMatchObject({ valid: true, certified: true });
  const windows = evidence.cases.flatMap((own) => own.windows);
  return { lower, upper, assignment, evidence, windows, repacking: bracket.repacking() };
}

/** Weights from a fifth to two thirds of a server, which leave the LP gaps. */
export function crowded(seed, size, horizon, { longest = 12, weights = [20, 66] } = {}) {
  const random = createRandom(seed);
  const requests = Array.from({ length: size }, () => {
    const start = random.int(0, horizon);
    return { start, end: start + random.int(1, longest), weight: random.int(...weights) };
  });
  return { problem: 'weighted', k: 100, requests };
}

export const crowdedCases = fc.record({
  instance: fc.noBias(fc.nat()).map((seed) => crowded(seed, 10, 4 + (seed % 12))),
  costing: fc.constantFrom(BUSY_TIME, BUSY_TIME, fireUps(1), fireUps('5/2')),
});
