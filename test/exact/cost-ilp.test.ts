// The ILP for busy time and fire-ups against brute force. COST_ILP_RUNS sets the instances for each back end and cost.
import process from 'node:process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { colorForCost } from '../../src/algorithms/least-cost.js';
import { Control } from '../../src/exact/control.js';
import { busyTimeParts } from '../../src/exact/ilp/costs/busy-time.js';
import { exportCostModel } from '../../src/exact/ilp/costs/export.js';
import { FireUps } from '../../src/exact/ilp/costs/fire-ups.js';
import { PartSolve } from '../../src/exact/ilp/costs/solve-part.js';
import { generate } from '../../src/index.js';
import { compile } from '../../src/model/core.js';
import { costOf } from '../../src/model/costs.js';
import { fromRational, toRational } from '../../src/model/exact-number.js';
import { add, ZERO } from '../../src/model/rational.js';
import { colorings } from '../support/brute-force.js';
import { PROBLEMS } from '../support/instances.js';
import { BUSY_TIME, compareCosts, costCases, fireUps, HAND_CASES } from '../support/least-cost.js';
import { canonical, leastCostByBruteForce } from '../support/least-cost.js';

const numRuns = Number(process.env.COST_ILP_RUNS ?? 20);
const ILP = { kind: 'exact', name: 'ilp', problems: PROBLEMS };
const OBJECTIVES = ['busy-time', 'fire-ups'];

const solve = (instance, costing, backend, options = {}) =>
  colorForCost(ILP, instance, costing, { backend, timeLimit: 60, seed: 1, ...options });

/** The back end alone, from a server for each request, so that no good first coloring does its work. */
async function solveAlone(instance, costing, backend) {
  const core = compile(instance);
  if (core.size === 0) return { lower: 0, upper: 0 };
  const parts =
    costing.objective === 'busy-time'
      ? [...busyTimeParts(core, instance.requests)]
      : [new FireUps(core, toRational(costing.gamma))];
  const solves = parts.map(
    (part) =>
      new PartSolve(
        part,
        part.core.request.map((_, item) => item),
      ),
  );
  const control = new Control({ timeLimit: 60 });
  for (const one of solves) {
    while (one.isOpen && !control.stopped)
      expect(await one.solveOnce(backend, control, () => {})).toBeUndefined();
    expect(one.isRefuted).toBe(false);
  }
  const total = (end) => canonical(fromRational(solves.map((one) => one[end]).reduce(add, ZERO)));
  return { lower: total('lower'), upper: total('upper') };
}

test('the oracle agrees with a list of all colorings, and with the cases worked out by hand', () => {
  fc.assert(
    fc.property(costCases({ maxLength: 6 }), ({ instance, costing }) => {
      const costs = [...colorings(instance, Infinity)].map((colors) => costOf(instance, colors, costing));
      expect(leastCostByBruteForce(instance, costing)).toBe(canonical(costs.sort(compareCosts)[0]));
    }),
    { numRuns: 3 * numRuns },
  );
  for (const { name, instance, costing, least } of HAND_CASES)
    expect(leastCostByBruteForce(instance, costing), name).toBe(least);
});

describe.each(['highs', 'glpk', 'jslp'])('%s', (backend) => {
  test.each(OBJECTIVES)('proves the least cost: %s', async (objective) => {
    await fc.assert(
      fc.asyncProperty(
        costCases({ objective, maxLength: backend === 'jslp' ? 5 : 8 }),
        async ({ instance, costing }) => {
          const least = leastCostByBruteForce(instance, costing);
          const { cost, evidence, warning } = await solve(instance, costing, backend);
          expect([evidence.bound, cost].map(canonical)).toEqual([least, least]);
          if (backend === 'jslp') return void expect(evidence.kind).not.toBe('backend');
          expect(warning).toBeUndefined();
          expect(await solveAlone(instance, costing, backend)).toEqual({ lower: least, upper: least });
        },
      ),
      { numRuns },
    );
  });

  test.each(HAND_CASES)('$name', async ({ instance, costing, least }) => {
    expect(await solve(instance, costing, backend)).toMatchObject({
      cost: least,
      evidence: { bound: least },
    });
    expect(await solveAlone(instance, costing, backend)).toEqual({ lower: least, upper: least });
  });
});

test.each(OBJECTIVES)(
  'the model has servers enough, also when it starts from an optimum: %s',
  (objective) => {
    // The gap, and with it the number of servers, is least for a coloring that is almost optimal.
    fc.assert(
      fc.property(costCases({ objective, maxLength: 6 }), ({ instance, costing }) => {
        const core = compile(instance);
        const parts = objective === 'busy-time' ? [...busyTimeParts(core, instance.requests)] : [];
        if (objective === 'fire-ups' && core.size > 0)
          parts.push(new FireUps(core, toRational(costing.gamma)));
        for (const part of parts) {
          const own = { ...instance, requests: Array.from(part.core.request, (at) => instance.requests[at]) };
          const all = [...colorings(own, Infinity)]
            .map((colors) => ({ colors, servers: Math.max(...colors), cost: costOf(own, colors, costing) }))
            .sort((a, b) => compareCosts(a.cost, b.cost) || a.servers - b.servers);
          for (const { colors } of all.slice(0, 30))
            expect(part.serversFor(Int32Array.from(colors))).toBeGreaterThanOrEqual(all[0].servers);
        }
      }),
      { numRuns: 3 * numRuns },
    );
  },
);

test.each([BUSY_TIME, fireUps(1)])(
  'a solve that is stopped leaves a true bracket: $objective',
  async (costing) => {
    const instance = generate('random', { problem: 'weighted', n: 60 });
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 100);
    for (const options of [{ timeLimit: 0.2 }, { signal: controller.signal }]) {
      const { cost, evidence, warning } = await solve(instance, costing, 'highs', options);
      expect(compareCosts(evidence.bound, cost)).toBeLessThanOrEqual(0);
      expect(warning).toBeUndefined();
    }
  },
);

test.each([BUSY_TIME, fireUps(1)])('a model that is too large is refused: $objective', async (costing) => {
  const crowded = (length) => ({
    problem: 'weighted',
    k: 100,
    requests: Array.from({ length }, (_, at) => ({
      start: at,
      end: at + length,
      weight: 21 + ((at * 7) % 40),
    })),
  });
  await expect(solve(crowded(1000), costing, 'highs')).rejects.toThrow('coefficients in an ILP');
  await expect(solve(crowded(70), costing, 'jslp')).rejects.toThrow('dense tableau');
  expect(() => exportCostModel(crowded(1000), costing, 'lp')).toThrow('coefficients in an ILP');
});
