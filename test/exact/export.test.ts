// Other solvers read the exported models. EXPORT_RUNS sets the instances in all.
import { execFileSync } from 'node:child_process';
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportCostModel } from '../../src/exact/ilp/costs/export.js';
import { exportModel } from '../../src/exact/ilp/export.js';
import { toFloat } from '../../src/model/exact-number.js';
import { bruteForceOptimum } from '../support/brute-force.js';
import { installed, workspace } from '../support/command.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';
import { BUSY_TIME, costCases, fireUps, HAND_CASES, leastCostByBruteForce } from '../support/least-cost.js';

const numRuns = Number(process.env.EXPORT_RUNS ?? 12) / PROBLEMS.length;

/** One shell for all, since starting a process from a test costs more than these solves. */
const SOLVES = `
  glpsol --lp model.lp -o glpsol-lp.txt
  glpsol --mps model.mps -o glpsol-mps.txt
  glpsol --freemps model.mps -o glpsol-freemps.txt
  cbc model.lp solve solu cbc-lp.txt
  cbc model.mps solve solu cbc-mps.txt`;

const withSolvers = test.runIf(installed('glpsol') && installed('cbc'));

withSolvers.each(PROBLEMS)('glpsol and cbc solve the exported model: %s', (problem) => {
  const { folder, write, read } = workspace();
  fc.assert(
    fc.property(edgeInstances(problem, 7), (instance) => {
      const optimum = bruteForceOptimum(instance);
      for (const format of ['lp', 'mps']) write(`model.${format}`, exportModel(instance, format).text);
      execFileSync('sh', ['-ec', `rm -f *.txt ${SOLVES}`], { cwd: folder });
      for (const format of ['lp', 'mps', 'freemps'])
        expect(read(`glpsol-${format}.txt`)).toContain(`servers = ${optimum} (MINimum)`);
      for (const format of ['lp', 'mps'])
        expect(read(`cbc-${format}.txt`)).toContain(`Optimal - objective value ${optimum}.0`);
    }),
    { numRuns },
  );
});

test('an overload is cut off although each of its amounts was rounded down twice', () => {
  const instance = binPacking(1, [0.30000000000000004, 0.30000000000000004, 0.40000000000000013]);
  expect(exportModel(instance, 'lp').text).toContain('cover_1_1:');
});

/** Both solvers, on both formats, find `least` once the scale that the file states is undone. */
function expectOptimum({ folder, write, read }, instance, costing, least) {
  for (const format of ['lp', 'mps'])
    write(`model.${format}`, exportCostModel(instance, costing, format).text);
  execFileSync('sh', ['-ec', `rm -f *.txt ${SOLVES}`], { cwd: folder });
  const scale = Number(/multiply it by (\S+)/.exec(read('model.lp'))?.[1] ?? 1);
  const optima = [
    ...['lp', 'mps', 'freemps'].map((format) =>
      /INTEGER OPTIMAL\n.* = (\S+)/.exec(read(`glpsol-${format}.txt`)),
    ),
    ...['lp', 'mps'].map((format) => /^Optimal - objective value (\S+)/.exec(read(`cbc-${format}.txt`))),
  ];
  // cbc prints eight decimals.
  const tolerance = 1e-8 * (toFloat(least) + scale);
  for (const [, optimum] of optima)
    expect(Math.abs(optimum * scale - toFloat(least))).toBeLessThan(tolerance);
}

withSolvers.each(['busy-time', 'fire-ups'])('glpsol and cbc find the least cost: %s', (objective) => {
  const place = workspace();
  fc.assert(
    fc.property(costCases({ objective, maxLength: 7, fine: false }), ({ instance, costing }) =>
      expectOptimum(place, instance, costing, leastCostByBruteForce(instance, costing)),
    ),
    { numRuns: 2 * numRuns },
  );
});

withSolvers('glpsol and cbc find the costs that were worked out by hand', () => {
  const place = workspace();
  for (const { instance, costing, least } of HAND_CASES) expectOptimum(place, instance, costing, least);
});

const lasting = (...ends) => ({ problem: 'bounded', k: 2, requests: ends.map((end) => ({ start: 0, end })) });

withSolvers.each([
  [lasting(1e30, 2e30, 3e30), 4e30],
  [lasting(1e-30, 2e-30, 3e-30), 4e-30],
  [lasting('1/3000', '2/3000', '3/3000'), '4/3000'],
  [lasting('1/300', '2/300', '3/300'), '4/300'],
])('times of any size reach the solvers: %#', (instance, least) => {
  expectOptimum(workspace(), instance, BUSY_TIME, least);
});

test('the file says how its objective differs from the cost, and only if it does', () => {
  const text = (instance, costing, format = 'lp') => exportCostModel(instance, costing, format).text;
  expect(text(lasting(0.5, 86_400), BUSY_TIME)).not.toMatch(/scaled|rounded|tolerance/);
  expect(text(lasting(1e30), BUSY_TIME)).toContain('multiply it by 1e30');
  expect(text(lasting('1/3'), BUSY_TIME)).toContain('rounded');
  expect(text(lasting(1.234567890123), BUSY_TIME)).not.toContain('rounded');
  expect(text(lasting(1.234567890123), BUSY_TIME, 'mps')).toContain('rounded');
  expect(text(lasting(1), fireUps(1e-9))).toContain('tolerance');
});
