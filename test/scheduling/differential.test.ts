// Each part on its own against brute force. SCHEDULE_RUNS sets the instances in all.
import process from 'node:process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { within } from '../../src/exact/task.js';
import { PRIORITY_ORDERS } from '../../src/heuristics/priorities.js';
import { checkSchedule, generate, schedule } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { findCrowdedWindow } from '../../src/scheduling/exact/deadlines.js';
import { boundByCompulsoryParts, boundByPatterns } from '../../src/scheduling/exact/packing-bounds.js';
import { MakespanBracket } from '../../src/scheduling/exact/bracket.js';
import { boundBySubsets, searchAndRuleOut } from '../../src/scheduling/exact/subsets.js';
import { workloadOf } from '../../src/scheduling/workload.js';
import { PROBLEMS } from '../support/instances.js';
import {
  leastMakespan,
  plainList,
  scheduleCases,
  ticksOf,
  tightScheduleCases,
} from '../support/schedules.js';
import { finish } from '../support/tasks.js';

const numRuns = Number(process.env.SCHEDULE_RUNS ?? 800) / PROBLEMS.length;

function expectLeast(instance, result, least) {
  expect(checkSchedule(instance, result).reason).toBeUndefined();
  expect([result.feasible, result.optimal]).toEqual(least === undefined ? ['no', false] : ['yes', true]);
  if (least !== undefined) expect(ticksOf(result.makespan)).toBe(least);
}

/** From one request after the other, so that the parts have work to do. */
function poorStanding(instance, servers) {
  const workload = workloadOf(instance, servers);
  let next = workload.release.at(-1);
  const start = workload.length.map((length) => (next += length) - length);
  return new MakespanBracket(workload, [{ start, server: start.map(() => 0) }]);
}

function checkParts(instance, servers, least) {
  const searched = poorStanding(instance, servers);
  finish(searchAndRuleOut(searched, range(instance.requests.length)));
  const { timeOf } = searched.workload;
  expect(searched.isOpen).toBe(false);
  expect(searched.impossible ? undefined : ticksOf(timeOf(searched.makespan))).toBe(least);
  for (const part of least === undefined
    ? []
    : [boundByPatterns, boundByCompulsoryParts, boundBySubsets, findCrowdedWindow]) {
    const standing = poorStanding(instance, servers);
    // The part that needs a schedule to beat gets the best.
    if (part === boundByCompulsoryParts) standing.offer(searched.best);
    finish(within(3e6, part(standing, 1)));
    expect([standing.impossible, ticksOf(timeOf(standing.lower)) <= least]).toEqual([undefined, true]);
  }
}

describe.each(PROBLEMS)('%s', (problem) => {
  test(
    'exact and each of its parts agree with brute force',
    { timeout: 180_000 + 100 * numRuns },
    async () => {
      const answers = new Set();
      await fc.assert(
        fc.asyncProperty(
          fc.oneof(scheduleCases(problem, 6), tightScheduleCases(problem, 7)),
          async ({ instance, servers }) => {
            fc.pre(instance.requests.length > 0);
            const least = leastMakespan(instance, servers);
            const result = await schedule(instance, { servers });
            expectLeast(instance, result, least);
            answers.add(result.feasible);
            if (!result.reason?.includes('cannot end')) checkParts(instance, servers, least);
          },
        ),
        { numRuns },
      );
      expect(answers).toEqual(new Set(['yes', 'no']));
    },
  );

  test.each(['highs', 'glpk', 'jslp'])('%s agrees with brute force', async (backend) => {
    await fc.assert(
      fc.asyncProperty(scheduleCases(problem, 4), async ({ instance, servers }) => {
        fc.pre(instance.requests.length > 0);
        expectLeast(
          instance,
          await schedule(instance, { servers, backend }),
          leastMakespan(instance, servers),
        );
      }),
      { numRuns: 40 },
    );
  });

  test('list scheduling equals a plain scan', async () => {
    const crowded = fc.record({
      instance: fc
        .tuple(fc.nat(), fc.constantFrom(5, 200))
        .map(([seed, density]) =>
          generate('random', { problem, n: 40, seed, density, meanLength: 4, slack: 2 }),
        ),
      servers: fc.integer({ min: 1, max: 5 }),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(scheduleCases(problem, 8), crowded),
        fc.constantFrom(...PRIORITY_ORDERS),
        async ({ instance, servers }, { name, order }) => {
          const { starts, assignment, feasible, late } = await schedule(instance, {
            servers,
            algorithm: name,
          });
          expect({ starts: starts.map(ticksOf), assignment }).toEqual(
            plainList(instance, servers, order(instance)),
          );
          expect(feasible).toBe(late === 0 ? 'yes' : 'undecided');
        },
      ),
      { numRuns: 50 },
    );
  });
});
