// Three-Pass-Greedy's bad cases, from docs/proofs/ladders.md. Each pass meets its own at a time of its own.
import { z } from 'zod';
import { range } from '../../model/arrays.js';
import type { Instance } from '../../model/instance.js';
import { defineGenerator, whole } from '../generator.js';
import { Ladder } from './ladder.js';

/** Full-size requests for pass 1, and then Corollary 3.3's instance with weight h for pass 2 and weight 1 for pass 3. */
function weightedLadder(opt: number): Instance {
  const k = 2 * opt;
  const h = 2;
  const ladder = new Ladder();
  const fullSize = range(opt).map((server) => ladder.add({ category: 'wide', weight: k }, server));
  ladder.release(fullSize);
  const categories = range(opt * (k - h) + 1).map((index) => `c${index}`);
  for (const weight of [h, 1]) {
    const distinct = range((opt * (k - h)) / weight).map((index) =>
      ladder.add({ category: categories[index + 1], weight }, index % opt),
    );
    const alike = range((opt * h) / weight).map((index) =>
      ladder.add({ category: categories[0], weight }, index % opt),
    );
    ladder.release([...distinct, ...alike]);
  }
  const limits = Object.fromEntries([['wide', k], ...categories.map((category) => [category, h])]);
  return ladder.finish({ problem: 'weighted', k, h: limits });
}

/** Corollary 3.3's instance twice: categories of limit 1 go to pass 2, and those of limit 2 to pass 3. */
function boundedLadder(opt: number): Instance {
  const k = 2 * opt - 1;
  const ladder = new Ladder();
  const h: Record<string, number> = {};
  for (const limit of [1, 2]) {
    const distinct = (opt - 1) * k;
    const alike = limit * (opt - 1) + 1;
    const requests = range(distinct + alike).map((index) => {
      const category = `${limit === 1 ? 'a' : 'b'}${Math.min(index, distinct)}`;
      h[category] = limit;
      return ladder.add({ category }, index % opt);
    });
    ladder.release(requests);
  }
  return ladder.finish({ problem: 'bounded', k, h });
}

export const threePassLadderFamily = defineGenerator({
  name: 'three-pass-ladder',
  description: 'Three-Pass-Greedy uses 5 opt - 2 colors on Problem 5, and 4 opt - 2 on Problem 1',
  example: '--opt 12',
  aimedAt: ['three-pass'],
  options: z.strictObject({
    problem: z.enum(['bounded', 'weighted']).default('weighted').describe('The problem'),
    opt: whole(2, 500).default(4).describe('The optimum'),
  }),
  build: ({ problem, opt }) => (problem === 'bounded' ? boundedLadder(opt) : weightedLadder(opt)),
});
