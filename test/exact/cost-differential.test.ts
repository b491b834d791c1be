// The engine for busy time and fire-ups, and each of its parts on its own, against brute force. COST_RUNS sets the instances.
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { periodGraphOf } from '../../src/exact/costs/lp/graph.js';
import { horizonOf } from '../../src/exact/costs/horizon.js';
import { range, sum } from '../../src/model/arrays.js';
import { bruteForceOptimum, isBefore, isValid } from '../support/brute-force.js';
import { crowdedCases, narrowed } from '../support/cost-engine.js';
import { compareCosts, costCases, HAND_CASES, leastCostByBruteForce } from '../support/least-cost.js';
import { finish } from '../support/tasks.js';

const numRuns = Number(process.env.COST_RUNS ?? 250);
const timeout = 180_000 + 100 * numRuns;
const cases = fc
  .sample(fc.oneof({ arbitrary: costCases({ maxLength: 9 }), weight: 3 }, crowdedCases), {
    seed: 19,
    numRuns,
  })
  .map((own) => ({ ...own, least: leastCostByBruteForce(own.instance, own.costing) }));
const busyCases = cases.filter(({ costing }) => costing.objective === 'busy-time');

/** Runs some parts on each case, and returns what they reach. Every bracket must hold the least cost. */
function outcomesOf(strategy, work, some = cases) {
  return some.map(({ instance, costing, least }) => {
    const found = narrowed(instance, costing, strategy, work);
    const lead = compareCosts(found.lower, least);
    const excess = compareCosts(found.upper, least);
    if (lead > 0 || excess < 0)
      expect.fail(`[${found.lower}, ${found.upper}] on ${JSON.stringify({ instance, costing })}`);
    return { ...found, isTight: lead === 0, isBest: excess === 0, instance, costing };
  });
}

const shareOf = (outcomes, holds) => outcomes.filter(holds).length / outcomes.length;
const start = outcomesOf({ parts: [] }, 1);

test.each(HAND_CASES)('by hand: $name', ({ instance, costing, least }) => {
  const { lower, upper } = narrowed(instance, costing);
  expect([compareCosts(lower, least), compareCosts(upper, least)]).toEqual([0, 0]);
});

test('the whole engine proves every least cost, with a certificate', { timeout }, () => {
  const open = outcomesOf({}, 2e9).filter(({ isTight, isBest }) => !isTight || !isBest);
  expect(open.map(({ instance, costing }) => JSON.stringify({ instance, costing }))).toEqual([]);
  // Otherwise these instances would test nothing.
  expect(shareOf(start, (own) => own.isTight && own.isBest)).toBeLessThan(0.7);
});

test('local search alone finds nearly all least costs', { timeout }, () => {
  const outcomes = outcomesOf({ parts: ['local search'] }, 3e6);
  expect(shareOf(outcomes, (own) => own.isBest)).toBeGreaterThan(0.95);
  expect(shareOf(start, (own) => own.isBest)).toBeLessThan(0.8);
});

test('the period LP alone reaches most least costs, and cuts more', { timeout }, () => {
  const plain = outcomesOf({ parts: ['period LP'] }, 1e8);
  const withCuts = outcomesOf({ parts: ['period LP', 'cuts'] }, 1e8);
  expect(shareOf(plain, (own) => own.isTight)).toBeGreaterThan(shareOf(start, (own) => own.isTight) + 0.05);
  expect(shareOf(withCuts, (own) => own.isTight)).toBeGreaterThan(shareOf(plain, (own) => own.isTight));
});

test('beams alone find nearly all least costs', { timeout }, () => {
  const outcomes = outcomesOf({ parts: ['period LP', 'beam search'] }, 1e8);
  expect(shareOf(outcomes, (own) => own.isBest)).toBeGreaterThan(0.97);
});

test('branching alone proves nearly all least costs', { timeout }, () => {
  const outcomes = outcomesOf({ parts: ['period LP', 'branching'] }, 3e8);
  expect(shareOf(outcomes, (own) => own.isTight)).toBeGreaterThan(0.97);
  expect(outcomes.some(({ windows }) => windows.some(({ tree }) => tree.length > 1))).toBe(true);
});

test('windows cut out of a stretch give true bounds and valid colorings', { timeout }, () => {
  const limits = {
    graphLimits: { nodes: 1, nodesInLayer: 1 },
    windowLimits: { nodes: 30, nodesInLayer: 12 },
  };
  const outcomes = outcomesOf({ parts: ['period LP', 'beam search', 'windows'], ...limits }, 1e8);
  const cutsThrough = ({ instance, windows }) =>
    windows.some(({ to }) =>
      instance.requests.some(({ start, end }) => isBefore(start, to) && isBefore(to, end)),
    );
  expect(outcomes.some(cutsThrough)).toBe(true);
  expect(shareOf(outcomes, (own) => own.isBest)).toBeGreaterThan(shareOf(start, (own) => own.isBest));
});

test('the search for the fewest servers alone settles gamma 0', { timeout }, () => {
  const withGammaZero = cases
    .filter(({ costing }) => costing.objective === 'fire-ups')
    .map(({ instance }) => ({ instance, costing: { objective: 'fire-ups', gamma: 0 } }))
    .map((own) => ({ ...own, least: leastCostByBruteForce(own.instance, own.costing) }));
  const outcomes = outcomesOf({ parts: ['fewest servers'] }, 1e9, withGammaZero);
  expect(shareOf(outcomes, (own) => own.isTight && own.isBest)).toBe(1);
});

test('the optimum with repacking is the sum over the slices of their fewest servers', { timeout }, () => {
  const hasWholeTimes = ({ start, end }) => Number.isSafeInteger(start) && Number.isSafeInteger(end);
  const whole = busyCases.filter(({ instance }) => instance.requests.every(hasWholeTimes));
  const outcomes = outcomesOf({ parts: ['repacking'] }, 1e9, whole);
  for (const { instance, repacking, lower } of outcomes) {
    const times = [...new Set(instance.requests.flatMap(({ start, end }) => [start, end]))].sort(
      (a, b) => a - b,
    );
    const at = (time) => instance.requests.filter(({ start, end }) => start <= time && time < end);
    const slices = times
      .slice(1)
      .map(
        (end, slice) => (end - times[slice]) * bruteForceOptimum({ ...instance, requests: at(times[slice]) }),
      );
    expect({ ...repacking, bound: lower }).toEqual({
      lower: sum(slices),
      upper: sum(slices),
      bound: sum(slices),
    });
  }
  expect(outcomes.some(({ evidence }) => evidence.servers.length > 0)).toBe(true);
});

/** Each path of the graph, as its items and the instant at which it ends. */
function pathsOf({ arcs, firstNode, unopened }) {
  const from = (node, items) => {
    if (node <= unopened) return node === unopened ? [] : [`${items} until ${node}`];
    const item = firstNode.findLastIndex((first) => first <= node);
    return [...from(arcs[2 * node], [...items, item]), ...from(arcs[2 * node + 1], items)];
  };
  return [...firstNode.slice(0, -1)].flatMap((opener) => from(opener, []));
}

test('the paths of the graph are exactly the busy periods', { timeout }, () => {
  for (const { instance, costing } of cases.slice(0, Math.ceil(numRuns / 5))) {
    const horizon = horizonOf(instance, costing);
    const { from, to, core } = horizon;
    const periods = range(2 ** core.size).flatMap((set) => {
      const items = range(core.size).filter((item) => (set >> item) & 1);
      const endOf = (some) => Math.max(...some.map((item) => to[item]));
      const allowed = costing.objective === 'fire-ups' ? 0 : -1;
      const hasGap = items.some((item, at) => at > 0 && from[item] - endOf(items.slice(0, at)) > allowed);
      if (set === 0 || hasGap) return [];
      const requests = items.map((item) => instance.requests[core.request[item]]);
      return isValid(
        { ...instance, requests },
        requests.map(() => 1),
      )
        ? [`${items} until ${endOf(items)}`]
        : [];
    });
    const graph = finish(periodGraphOf(horizon, { nodes: Infinity, nodesInLayer: Infinity }));
    expect(pathsOf(graph).sort()).toEqual(periods.sort());
  }
});
