import { z } from 'zod';
import { greedy } from '../heuristics/greedy.js';
import { RULES } from '../heuristics/online/rules.js';
import { range } from '../model/arrays.js';
import { InputError } from '../model/errors.js';
import { enforceLimit } from '../model/limits.js';
import { defineGenerator, whole } from './generator.js';

/**
 * Corollary 3.3, extended to any h. Requests of distinct categories fill (1 - h/k) opt colors, and then h opt requests
 * of one category need opt more. The optimum gives each color k - h of the first kind and h of the second.
 */
export const greedyTightFamily = defineGenerator({
  name: 'greedy-tight',
  description: 'Corollary 3.3: Greedy uses (2 - h/k) opt colors, which is 2k - 1 for h = 1 and opt = k',
  example: '--k 4',
  aimedAt: [...RULES.map((rule) => greedy(rule).name), 'first-color'],
  options: z.strictObject({
    k: whole(1, 1e6).default(3).describe('The limit of a server'),
    h: whole(1, 1e6).default(1).describe('The limit of a category'),
    opt: whole(1, 1e6)
      .optional()
      .describe('The optimum; k by default. The ratio is exact for multiples of k'),
  }),
  build({ k, h, opt = k }) {
    if (h > k) throw new InputError(`h = ${h} must not be above k = ${k}`);
    const count = opt * k;
    const distinct = opt * (k - h);
    enforceLimit('requests', count);
    const requests = range(count).map((index) => ({
      start: index + 1,
      end: index + 1 + count,
      category: `c${Math.min(index, distinct) + 1}`,
    }));
    const bestColor = (index: number): number =>
      1 + Math.floor(index < distinct ? index / (k - h) : (index - distinct) / h);
    return { problem: 'bounded', k, h, requests, knownAssignment: range(count).map(bestColor) };
  },
});
