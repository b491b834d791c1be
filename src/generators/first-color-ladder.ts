import { z } from 'zod';
import { categoryLadder } from './category-ladder.js';
import { defineGenerator } from './generator.js';
import { whole } from './options.js';
import { vectorLadder } from './vector-ladder.js';

export const firstColorLadderFamily = defineGenerator({
  name: 'first-color-ladder',
  description: 'First-Color uses 5 opt - 4 colors on Problems 5 and 7, and about 2d opt on Problem 6',
  example: '--problem double-weighted --opt 12',
  aimedAt: ['first-color', 'greedy'],
  options: z.strictObject({
    problem: z
      .enum(['weighted', 'multidimensional', 'double-weighted'])
      .default('double-weighted')
      .describe('The problem'),
    opt: whole(2, 300).default(4).describe('The optimum'),
    dimensions: whole(1, 30).default(3).describe('Dimensions, for Problem 6'),
  }),
  build: ({ problem, opt, dimensions }) =>
    problem === 'multidimensional' ? vectorLadder(dimensions, opt) : categoryLadder(problem, opt),
});
