// The engine for busy time and fire-ups on instances that brute force cannot reach.
import { expect, test } from 'vitest';
import { CostBracket } from '../../src/exact/costs/bracket.js';
import { narrowCost } from '../../src/exact/costs/engine.js';
import { periodGraphOf } from '../../src/exact/costs/lp/graph.js';
import { modelOf, rowsOf } from '../../src/exact/costs/lp/model.js';
import { PeriodLp } from '../../src/exact/costs/lp/period-lp.js';
import { provePrices } from '../../src/exact/costs/lp/proven-prices.js';
import { thinnedGraph } from '../../src/exact/costs/lp/thinning.js';
import { horizonOf } from '../../src/exact/costs/horizon.js';
import { ALONE } from '../../src/exact/costs/strategy.js';
import { Turns } from '../../src/exact/costs/turns.js';
import { within } from '../../src/exact/task.js';
import { check, solve } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { createRandom } from '../../src/model/random.js';
import { crowded, narrowed } from '../support/cost-engine.js';
import { BUSY_TIME, fireUps } from '../support/least-cost.js';
import { finish } from '../support/tasks.js';

const NO_LIMITS = { nodes: Infinity, nodesInLayer: Infinity };

test.each([BUSY_TIME, fireUps(1), fireUps(3)])('HiGHS finds the same least cost: %j', async (costing) => {
  for (const seed of [1, 2, 3]) {
    const instance = crowded(seed, 14, 24);
    const byIlp = await solve(instance, { ...costing, algorithm: 'ilp' });
    expect(byIlp.optimal).toBe(true);
    expect(narrowed(instance, costing)).toMatchObject({ lower: byIlp.cost, upper: byIlp.cost });
  }
});

/** Servers that are full from their start to their end, each in two or three lanes of requests. */
function planted(seed, servers) {
  const random = createRandom(seed);
  const requests = [];
  let busyTime = 0;
  for (let server = 0; server < servers; server++) {
    const from = random.int(0, 20);
    const to = from + random.int(25, 50);
    busyTime += to - from;
    const first = random.int(25, 45);
    for (const weight of random.pick([
      [first, 100 - first],
      [first, 30, 70 - first],
    ])) {
      for (let start = from, end; start < to; start = end) {
        end = Math.min(to, start + random.int(8, 25));
        requests.push({ start, end, weight });
      }
    }
  }
  return { instance: { problem: 'weighted', k: 100, requests: random.shuffle(requests) }, busyTime };
}

test.each([1, 2, 3])('it finds a planted coloring that wastes nothing (seed %i)', (seed) => {
  const { instance, busyTime } = planted(seed, 10);
  expect(narrowed(instance, BUSY_TIME)).toMatchObject({ lower: busyTime, upper: busyTime });
  expect(narrowed(instance, fireUps(1))).toMatchObject({ lower: 20, upper: 20 });
});

test('a tree is a certificate whenever the search is stopped, and its bound only rises', () => {
  const instance = crowded(4, 70, 150, { longest: 60 });
  const stops = [1e6, 1e7, 5e7, 1.5e8, 3e8].map((work) => narrowed(instance, BUSY_TIME, {}, work));
  const bounds = stops.map(({ lower }) => lower);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  const isUnfinishedTree = ({ lower, upper, windows }) =>
    lower < upper && windows.some(({ tree }) => tree.length > 1);
  expect(stops.some(isUnfinishedTree)).toBe(true);
});

test('a tree that is too large to keep still proves the least cost, and says that it has no certificate', () => {
  const instance = crowded(4, 70, 150, { longest: 60 });
  const bracket = new CostBracket(instance, BUSY_TIME);
  const search = narrowCost(bracket, 1, { ...ALONE, mostKept: 500 });
  while (bracket.isOpen) {
    const evidence = bracket.evidence();
    const claims = { ...BUSY_TIME, assignment: bracket.assignment(), lowerBound: evidence.bound, evidence };
    expect(check(instance, claims).certified).toBe(true);
    finish(within(3e7, search));
  }
  const { upper } = narrowed(instance, BUSY_TIME);
  expect(bracket.evidence()).toEqual({ kind: 'exhausted-search', bound: upper, by: 'branch-and-cut' });
});

test('a seed fixes the result', () => {
  const run = () => narrowed(crowded(5, 60, 100, { longest: 40 }), BUSY_TIME, {}, 5e7, 7);
  expect(run()).toEqual(run());
});

function cooled(model, times) {
  const lp = new PeriodLp(model);
  lp.restart(rowsOf(model.horizon, [], Infinity), lp.firstStart());
  for (let turn = 0; turn < times; turn++) finish(lp.cool(10n ** 9n, { evaluations: 100, tolerance: 0.005 }));
  return lp;
}

test("the dual's gradient is the slope of its value", () => {
  const horizon = horizonOf(crowded(6, 20, 15), BUSY_TIME);
  const { dual, point, temperature } = cooled(modelOf(horizon, finish(periodGraphOf(horizon, NO_LIMITS))), 1);
  const random = createRandom(1);
  const moved = point.map((own) => own + temperature * (random.float() - 0.5));
  const gradient = new Float64Array(point.length);
  const valueAt = (at, by) => dual.evaluate(moved.with(at, moved[at] + by), temperature, gradient.slice());
  dual.evaluate(moved, temperature, gradient);
  const step = temperature / 1e4;
  for (const at of range(point.length))
    expect((valueAt(at, step) - valueAt(at, -step)) / (2 * step)).toBeCloseTo(gradient[at], 3);
});

test.each([2 ** 70, -(2 ** 70), Infinity, NaN])('a price of %d proves nothing', (price) => {
  const horizon = horizonOf(crowded(6, 20, 15), BUSY_TIME);
  const { dual, point } = cooled(modelOf(horizon, finish(periodGraphOf(horizon, NO_LIMITS))), 3);
  expect(provePrices(dual, point).bound).toBeGreaterThan(0n);
  expect(provePrices(dual, point.with(5, price))).toBeUndefined();
});

test('a thinned graph is much smaller, and has the same LP', () => {
  const horizon = horizonOf(crowded(7, 100, 200, { longest: 120, weights: [25, 45] }), BUSY_TIME);
  const model = modelOf(horizon, finish(periodGraphOf(horizon, NO_LIMITS)));
  const lp = cooled(model, 7);
  finish(lp.refresh());
  const graph = thinnedGraph(lp.dual);
  expect(graph.nodes).toBeLessThan(model.graph.nodes / 3);
  expect(cooled({ ...model, graph }, 8).estimate / lp.estimate).toBeCloseTo(1, 2);
});

test('where a server holds too many requests for a graph, the bracket still narrows', () => {
  const instance = crowded(8, 80, 40, { longest: 60, weights: [1, 12] });
  const start = narrowed(instance, BUSY_TIME, { parts: [] });
  const limits = { nodes: 2e4, nodesInLayer: 2e3 };
  const found = narrowed(instance, BUSY_TIME, { graphLimits: limits, windowLimits: limits }, 1e8);
  expect(found.upper - found.lower).toBeLessThan((start.upper - start.lower) / 2);
});

test('subproblems that hold much memory take turns, and each comes back', () => {
  const far = (offset) =>
    crowded(9, 30, 20).requests.map((own) => ({ ...own, start: own.start + offset, end: own.end + offset }));
  const bracket = new CostBracket(
    { problem: 'weighted', k: 100, requests: [0, 100, 200, 300].flatMap(far) },
    BUSY_TIME,
  );
  const starts = new Map();
  let mostRunning = 0;
  const turns = new Turns(bracket, function* (subproblem) {
    starts.set(subproblem, (starts.get(subproblem) ?? 0) + 1);
    subproblem.bytes = 1.5e8;
    mostRunning = Math.max(mostRunning, [...starts.keys()].filter(({ bytes }) => bytes > 0).length);
    for (;;) yield 1e9;
  });
  finish(within(3e11, turns.run()));
  expect(mostRunning).toBe(2);
  expect(starts.size).toBe(4);
  expect(Math.min(...starts.values())).toBeGreaterThan(1);
});

const HARD = crowded(10, 400, 600, { longest: 120 });

test('an abort ends the solve with a certified bracket, after progress that only narrows', async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (progress) => reports.push(progress) === 4 && controller.abort();
  const result = await solve(HARD, { ...BUSY_TIME, timeLimit: 600, signal: controller.signal, onProgress });
  expect(result.optimal).toBe(false);
  expect(check(HARD, result)).toMatchObject({ valid: true, certified: true });
  const widths = reports.map(({ lowerBound, cost }) => cost - lowerBound);
  expect(widths).toEqual(widths.toSorted((a, b) => b - a));
  expect(reports.at(-1)).toMatchObject({ lowerBound: result.lowerBound, cost: result.cost });
});

test.each([BUSY_TIME, fireUps(1)])('three jobs prove the same least cost as one: %j', async (costing) => {
  const instance = crowded(4, 70, 150, { longest: 60 });
  const team = await solve(instance, { ...costing, jobs: 3 });
  expect(team).toMatchObject({ optimal: true, cost: (await solve(instance, costing)).cost });
  expect(team.warning).toBeUndefined();
  expect(check(instance, team)).toMatchObject({ valid: true, certified: true });
});
