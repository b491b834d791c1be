import { expect, test } from 'vitest';
import { hunt, solve } from '../../src/index.js';

test('the ratio of a randomised rule agrees with 1,000 other seeds', async () => {
  const { best } = await hunt({
    problem: 'weighted',
    algorithm: 'greedy-random',
    steps: 600,
    fromScratch: true,
  });
  let colors = 0;
  for (let seed = 1; seed <= 1000; seed++)
    colors += (await solve(best.instance, { algorithm: 'greedy-random', seed })).colors;
  const ratio = colors / 1000 / best.knownColors;
  expect(ratio).toBeGreaterThan(Math.max(1.3, best.interval.lower));
  expect(ratio).toBeLessThan(best.interval.upper);
});
