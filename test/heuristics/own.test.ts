import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate, solve } from '../../src/index.js';
import { isValid } from '../support/brute-force.js';
import { edgeInstances } from '../support/instances.js';

test.each([
  ['reserve-fit', 'multidimensional'],
  ['rotate', 'bounded'],
  ['rotate', 'weighted'],
])('%s is valid for the oracle on %s instances', async (algorithm, problem) => {
  await fc.assert(
    fc.asyncProperty(edgeInstances(problem), async (instance) =>
      isValid(instance, (await solve(instance, { algorithm })).assignment),
    ),
  );
});

test('reserve-fit keeps its reserve where most components are minor', async () => {
  // With 16 dimensions, 7 are major. Each request has a rest of 1/10, so two share a server.
  const requests = Array.from({ length: 6 }, () => ({ start: 0, end: 1, weights: Array(16).fill(0.1) }));
  expect(
    (await solve({ problem: 'multidimensional', requests }, { algorithm: 'reserve-fit' })).assignment,
  ).toEqual([1, 1, 2, 2, 3, 3]);
});

test('both beat First-Color on its own bad cases', async () => {
  const colorsOf = async (instance, algorithm) => (await solve(instance, { algorithm })).colors;
  const ladder = generate('first-color-ladder', { problem: 'multidimensional', opt: 12, dimensions: 4 });
  expect([await colorsOf(ladder, 'reserve-fit'), await colorsOf(ladder, 'first-color')]).toEqual([45, 83]);
  const tight = generate('greedy-tight', { k: 20 });
  expect([await colorsOf(tight, 'rotate'), await colorsOf(tight, 'first-color')]).toEqual([21, 39]);
});

/** By category, for Problem 1 with h = 1: how far the proof's F is above that of the best shift, as a share. */
function regretsOf({ k, requests }, assignment, servers, epsilon) {
  const instants = [...new Set(requests.map(({ start }) => start))];
  const activeAt = (time) => requests.filter(({ start, end }) => start <= time && time < end);
  // The instants at which the load peaks.
  const peaks = instants.filter(
    (time) => !instants.some((other) => other > time && activeAt(time).every(({ end }) => end > other)),
  );
  const cliques = peaks.map(activeAt);
  const colorOf = new Map(requests.map((request, index) => [request, assignment[index] - 1]));
  const categories = [...new Set(requests.map(({ category }) => category))];
  const turnOf = new Map(categories.map((category, turn) => [category, turn]));
  return categories.map((category, turn) => {
    const estimate = (shift) => {
      let total = 0;
      for (const active of cliques) {
        const placed = active.filter((request) => turnOf.get(request.category) <= turn);
        const loads = Array(servers).fill(0);
        for (const request of placed)
          loads[(colorOf.get(request) + (request.category === category ? shift : 0)) % servers]++;
        const left = Math.exp((epsilon * (active.length - placed.length)) / servers);
        for (const load of loads) total += (1 + epsilon) ** (load - k) * left;
      }
      return total;
    };
    const estimates = Array.from({ length: servers }, (_, shift) => estimate(shift));
    return estimates[0] / Math.min(...estimates) - 1;
  });
}

// A bad rotation gives way to First-Color's coloring, which is valid too. So these instances are bad for First-Color.
test.each([1, 2])('rotate gives each category the shift that makes F least: seed %i', async (seed) => {
  const tight = generate('greedy-tight', { k: 12, opt: 8 });
  const later = generate('random', { n: 100, density: 60, categories: 30, seed }).requests.map(
    ({ start, end, category }) => ({ start: start + 1000, end: end + 1000, category: `later ${category}` }),
  );
  const instance = { problem: 'bounded', k: 12, h: 1, requests: [...tight.requests, ...later] };
  const { colors, assignment } = await solve(instance, { algorithm: 'rotate', params: { epsilon: 0.5 } });
  expect([colors, (await solve(instance, { algorithm: 'first-color' })).colors]).toEqual([12, 15]);
  expect(isValid(instance, assignment)).toBe(true);
  expect(Math.max(...regretsOf(instance, assignment, 12, 0.5))).toBeLessThan(1e-9);
});

test('rotate counts weights in units of the category limit', async () => {
  const { requests } = generate('greedy-tight', { k: 20 });
  const instance = {
    problem: 'weighted',
    k: 140,
    h: 7,
    requests: requests.map((request) => ({ ...request, weight: 7 })),
  };
  expect((await solve(instance, { algorithm: 'rotate' })).colors).toBe(21);
});
