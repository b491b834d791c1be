import { expect, test, vi } from 'vitest';
// The ending .ts gets the source in place of the build, since only there can a module be mocked.
import { colorForCost } from '../../src/algorithms/least-cost.ts';
import { solve } from '../../src/algorithms/solve.ts';
import { binPacking } from '../support/instances.js';
import { BUSY_TIME } from '../support/least-cost.js';

// As jslp does now and then, this back end calls every model infeasible.
vi.mock('../../src/exact/ilp/thread.ts', () => ({
  runBackend: async (_backend, _model, _control, onResult) => onResult({ bound: Infinity }),
}));

test('a false claim of jslp gives a warning and the true optimum', async () => {
  // First-fit decreasing needs 3 servers, where 4 + 3 + 3 twice needs 2.
  expect(await solve(binPacking(10, [4, 4, 3, 3, 3, 3]), { backend: 'jslp' })).toMatchObject({
    colors: 2,
    lowerBound: 2,
    warning: expect.stringContaining('lower bound of 3, which is false'),
  });
});

test('a true claim of jslp comes with evidence of our own', async () => {
  const result = await solve(binPacking(10, [4, 4, 4, 4, 4]), { backend: 'jslp' });
  expect(result).toMatchObject({ colors: 3, optimal: true });
  expect(result.evidence.kind).not.toBe('backend');
  expect(result.warning).toBeUndefined();
});

test('a false claim on a cost gives a warning, and never a false bound', async () => {
  // No two share a server, which no rounding of the load shows.
  const instance = binPacking(100, [90, 90, 11]);
  const ilp = { kind: 'exact', name: 'ilp', problems: ['weighted'] };
  const run = (backend) => colorForCost(ilp, instance, BUSY_TIME, { backend, timeLimit: 60, seed: 1 });
  const warning = expect.stringContaining('lower bound that is false');
  expect(await run('jslp')).toMatchObject({ cost: 3, evidence: { bound: 3 }, warning });
  const trusted = await run('highs');
  expect(trusted).toMatchObject({ warning });
  expect(trusted.evidence.kind).not.toBe('backend');
});
