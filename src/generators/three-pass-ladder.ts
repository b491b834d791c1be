import { z } from 'zod';
import { range } from '../model/arrays.js';
import { defineFamily } from './generator.js';
import { Ladder } from './ladder.js';
import { whole } from './options.js';

/** Each pass meets its bad case at a time of its own: b full servers, then Corollary 3.3's instance twice. */
export const threePassLadderFamily = defineFamily({
  name: 'three-pass-ladder',
  description: 'Three-Pass-Greedy uses 5 opt - 2 colors',
  example: '--opt 12',
  adversarial: true,
  options: z.strictObject({ opt: whole(2, 500).default(4).describe('The optimum') }),
  build({ opt }) {
    const [k, h] = [2 * opt, 2];
    const ladder = new Ladder();
    ladder.release(range(opt).map((server) => ladder.add({ category: 'wide', weight: k }, server)));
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
    return ladder.finish({
      problem: 'weighted',
      k,
      h: Object.fromEntries([['wide', k], ...categories.map((category) => [category, h])]),
    });
  },
});
