import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';

const good = { id: 'a', start: 0, end: 1, category: 'video', weight: 1 };

test.each([
  [{ weight: 11 }, 'weight 11 is above its limit k = 10'],
  [{ weight: 7 }, 'weight 7 is above its limit h = 6'],
  [{ weight: -1 }, 'negative weight -1'],
  [{ weight: NaN }, 'weight: NaN is not a number'],
  [{ weight: '1/0' }, 'weight: "1/0" needs a positive denominator'],
  [{ end: 0 }, 'end 0 is not after start 0'],
  [{ category: 'toString' }, 'category "toString" has no limit in h'],
  [{ category: undefined }, 'category is missing'],
  [{ genderWeight: 1 }, 'a request of a weighted instance has no genderWeight'],
])('%j is refused by name and place', async (change, cause) => {
  const instance = {
    problem: 'weighted',
    k: 10,
    h: { video: 6 },
    requests: [good, { ...good, id: 'b', ...change }],
  };
  await expect(solve(instance)).rejects.toThrow(`request 2 (id "b"): ${cause}`);
});

test('a known assignment is checked', async () => {
  const instance = {
    problem: 'weighted',
    k: 1,
    requests: [good, { ...good, id: 'b' }],
    knownAssignment: [1, 1],
  };
  await expect(solve(instance)).rejects.toThrow('knownAssignment: constraint (1) fails');
});

test.each(['exact', 'ilp', 'backtracking', 'first-color', 'three-pass', 'first-fit-decreasing'])(
  '%s: no request needs no server',
  async (algorithm) => {
    expect(await solve({ problem: 'bounded', k: 1, requests: [] }, { algorithm })).toMatchObject({
      colors: 0,
      optimal: true,
      assignment: [],
    });
  },
);
