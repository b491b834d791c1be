import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cliqueDemandsOf, NONE, ServerLoads } from '../../src/exact/local-search/server-loads.js';
import { Penalty, Weights } from '../../src/exact/local-search/penalty.js';
import { TabuSearch } from '../../src/exact/local-search/tabu-search.js';
import { Repartition } from '../../src/exact/local-search/repartition.js';
import { improveColoring } from '../../src/exact/local-search/search.js';
import { Stretch } from '../../src/exact/stretch.js';
import { within } from '../../src/exact/task.js';
import { generate } from '../../src/index.js';
import { range, sum } from '../../src/model/arrays.js';
import { compile, toAssignment } from '../../src/model/core.js';
import { createRandom } from '../../src/model/random.js';
import { bruteForceOptimum, isValid } from '../support/brute-force.js';
import { PROBLEMS } from '../support/instances.js';

function forSeeds(check) {
  fc.assert(fc.property(fc.integer({ min: 1, max: 1e9 }), check), { numRuns: 60, seed: 12 });
}

/** A random coloring of a random instance, under random weights. */
function scene(problem, seed, n, servers) {
  const limits = problem === 'bounded' ? { k: 2, h: 1 } : {};
  const instance = generate('random', { problem, n, density: 4, seed, ...limits });
  const stretch = new Stretch(compile(instance), range(n));
  const demands = cliqueDemandsOf(stretch);
  const random = createRandom(seed);
  const weights = new Weights(demands);
  for (let turn = 0; turn < 5; turn++)
    weights.raise(random.int(0, demands.cliques - 1), random.int(0, demands.capacity.length - 1));
  const loads = new ServerLoads(demands, servers);
  for (let item = 0; item < n; item++) loads.move(item, random.int(0, servers - 1));
  return { instance, stretch, demands, random, weights, loads, penalty: new Penalty(loads, weights) };
}

/** The penalty of a coloring, from its definition. */
function penaltyOf({ demands, weights, loads }, colors) {
  const { from, to, width, resource, amount, capacity } = demands;
  let total = 0;
  for (const server of range(loads.mostServers)) {
    for (const clique of range(demands.cliques)) {
      const load = capacity.map(() => 0);
      amount.forEach((units, cell) => {
        const item = Math.floor(cell / width);
        if (colors[item] === server && from[item] <= clique && clique < to[item])
          load[resource[cell]] += units;
      });
      total += sum(
        load.map((units, used) => weights.at(clique, used) * Math.max(0, units / capacity[used] - 1)),
      );
    }
  }
  return total;
}

test.each(PROBLEMS)('costs and reliefs are the changes of the penalty: %s', (problem) => {
  forSeeds((seed) => {
    const state = scene(problem, seed, 14, 3);
    const { instance, stretch, loads, penalty, random } = state;
    for (let turn = 0; turn < 20; turn++) {
      const item = random.int(0, 13);
      const server = random.int(0, 2);
      const relieved = penaltyOf(state, loads.colors) - penalty.relief(item);
      loads.move(item, NONE);
      expect(penaltyOf(state, loads.colors)).toBeCloseTo(relieved, 8);
      const cost = penalty.cost(item, server, Infinity);
      expect(penalty.trace(item, server)).toBe(cost);
      loads.move(item, server);
      expect(penaltyOf(state, loads.colors)).toBeCloseTo(relieved + cost, 8);
      expect(loads.overloaded.length === 0).toBe(isValid(instance, toAssignment(stretch.core, loads.colors)));
    }
  });
});

test.each(PROBLEMS)('a step makes the best swap that its item has: %s', (problem) => {
  forSeeds((seed) => {
    const state = scene(problem, seed, 14, 3);
    const { stretch, loads, penalty, random, demands } = state;
    fc.pre(loads.overloaded.length > 0);
    // A failed step raises a weight after it has chosen.
    state.weights.raise = () => {};
    const before = loads.colors.slice();
    new TabuSearch(penalty, 3, stretch.searchFailures, random).step(false);
    const moved = range(14).filter((item) => loads.colors[item] !== before[item]);
    const reached = penaltyOf(state, loads.colors);
    expect(stretch.searchFailures.some((failures) => failures > 0)).toBe(
      reached > penaltyOf(state, before) - 1e-8,
    );
    const overlap = (a, b) => demands.from[a] < demands.to[b] && demands.from[b] < demands.to[a];
    const isLighter = (a, b) =>
      range(demands.width).every(
        (slot) => demands.amount[a * demands.width + slot] < demands.amount[b * demands.width + slot],
      );
    const bestFor = (item) => {
      const moves = range(3)
        .filter((server) => server !== before[item])
        .map((server) => before.with(item, server));
      const swaps = range(14)
        .filter((other) => before[other] !== before[item] && overlap(item, other) && isLighter(other, item))
        .map((other) => before.with(item, before[other]).with(other, before[item]));
      return Math.min(...[...moves, ...swaps].map((colors) => penaltyOf(state, colors)));
    };
    expect(moved.some((item) => reached <= bestFor(item) + 1e-8)).toBe(true);
  });
});

// Seven requests have fewer splits than one search may try, so it is complete.
test.each(PROBLEMS)('a repartition finds the best split of two servers: %s', (problem) => {
  forSeeds((seed) => {
    const state = scene(problem, seed, 7, 2);
    const { loads, penalty, random, demands } = state;
    const repartition = new Repartition(penalty, Float64Array.of(1, 1), random);
    const clique = random.int(0, demands.cliques - 1);
    const splits = range(2 ** 7).map((mask) => range(7).map((item) => (mask >> item) & 1));
    for (const item of repartition.search(clique, 0, 1)) loads.move(item, 1 - loads.colors[item]);
    expect(penaltyOf(state, loads.colors)).toBeCloseTo(
      Math.min(...splits.map((colors) => penaltyOf(state, colors))),
      6,
    );
  });
});

test.each(PROBLEMS)('the search alone reaches the optimum of small instances: %s', (problem) => {
  forSeeds((seed) => {
    const { instance, stretch, random } = scene(problem, seed, 9, 1);
    const optimum = bruteForceOptimum(instance);
    const search = within(1e8, improveColoring(stretch, random));
    while (stretch.upper > optimum && !search.next().done);
    expect(stretch.upper).toBe(optimum);
    expect(isValid(instance, toAssignment(stretch.core, stretch.colors))).toBe(true);
  });
});
