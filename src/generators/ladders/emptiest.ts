import { z } from 'zod';
import { range } from '../../model/arrays.js';
import { defineGenerator, whole } from '../generator.js';
import { Ladder } from './ladder.js';

/** In each round, tiny requests spread over all colors and a full-size one opens another (docs/proofs/ladders.md). */
export const emptiestLadderFamily = defineGenerator({
  name: 'emptiest-ladder',
  description: 'With weights, Greedy with the emptiest color uses any number of colors where 2 are enough',
  example: '--colors 20',
  aimedAt: ['greedy-emptiest'],
  options: z.strictObject({
    colors: whole(2, 1500).default(10).describe('The colors that the rule is driven to'),
  }),
  build({ colors }) {
    const ladder = new Ladder();
    for (const used of range(colors)) {
      const tiny = range(used).map(() => ladder.add({ weight: 1 }, 0));
      const full = ladder.add({ weight: colors }, 1);
      ladder.release([...tiny, full]);
    }
    return ladder.finish({ problem: 'weighted', k: colors });
  },
});
