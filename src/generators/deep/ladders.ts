import { z } from 'zod';
import { range } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { fraction } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { defineGenerator } from '../generator.js';
import { Ladder, type Fields } from '../ladder.js';
import { whole } from '../options.js';
import { plainRungs, steepRungs } from './rungs.js';
import type { Rungs } from './script.js';
import { play, spread } from './spread.js';

/** L2: an anchor for each color, which a spread category and wide requests steer there. The last server holds them all. */
function weightedLadder(b: number, rungs: Rungs): Instance {
  const last = b - 1;
  const reach = last + rungs.colors;
  const anchors = reach + b;
  const h = rungs.capacity;
  const k = (anchors + b) * h;
  const ladder = new Ladder();
  const wide = (server: number): number => ladder.add({ category: 'wide', weight: k - h }, server);
  const categories = range(anchors).map((color) => `c${color + 1}`);
  categories.forEach((category, target) => {
    const placed = spread(ladder, rungs, {
      // An anchor is its color's plug.
      block: (color) => [
        wide(color),
        ...(color < target ? [] : [ladder.add({ category: 'wide', weight: h }, last)]),
      ],
      fieldsOf: (weight) => ({ category, weight }),
      servers: range(last),
    });
    const requestsIn = (isBelow: boolean): number[] =>
      placed.filter(({ color }) => color < target === isBelow).map(({ request }) => request);
    ladder.release(requestsIn(false));
    const fillers = range(Math.max(0, target - reach)).map(wide);
    ladder.add({ category, weight: h }, last);
    ladder.release([...requestsIn(true), ...fillers]);
  });
  for (const server of range(last)) ladder.add({ category: 'wide', weight: k }, server);
  return ladder.finish({
    problem: 'weighted',
    k,
    h: Object.fromEntries([['wide', k], ...categories.map((category) => [category, h])]),
  });
}

/** L3: the rungs in bandwidth, each of whose requests fills a category that was spread for it alone. */
function doubleWeightedLadder(b: number, rungs: Rungs): Instance {
  const last = b - 1;
  const arrivals = rungs.steps.filter((step) => 'size' in step);
  // A spread request takes 1 of the bandwidth, and all of them together less than `light`.
  const light = arrivals.length * (arrivals.length + last);
  const unit = b * light;
  const full = rungs.capacity * unit + light;
  const request = (category: string, bandwidth: number, gender: number): Fields => ({
    category,
    weight: fraction(bandwidth, full),
    genderWeight: fraction(gender, rungs.capacity),
  });
  const ladder = new Ladder();
  arrivals.forEach(({ server: avoided }, earlier) => {
    spread(ladder, rungs, {
      // Each earlier category left one request in each of these colors.
      block: (color) => [
        ladder.add(request('wide', full - light, 0), color),
        ladder.add(request('wide', light - earlier, 0), last),
      ],
      fieldsOf: (size) => request(`c${earlier + 1}`, 1, size),
      servers: range(b).filter((server) => server !== avoided),
    });
  });
  play(ladder, rungs, (size, server, arrival) =>
    ladder.add(request(`c${arrival + 1}`, size * unit, rungs.capacity), server),
  );
  return ladder.finish({ problem: 'double-weighted' });
}

export const deepLadderFamily = defineGenerator({
  name: 'deep-ladder',
  description:
    'First-Color uses 5.5 opt - 7 colors on Problem 5, and 6 opt - 11 on Problem 7, for an even optimum',
  example: '--problem weighted --opt 12',
  aimedAt: ['first-color', 'greedy'],
  options: z.strictObject({
    problem: z.enum(['weighted', 'double-weighted']).default('double-weighted').describe('The problem'),
    opt: whole(4, 100).default(12).describe('The optimum'),
    steep: z
      .boolean()
      .optional()
      .describe('Reach (17 opt - 22)/3 and (19 opt - 35)/3, for an optimum of 8, 14, 20, ... 50'),
  }),
  build({ problem, opt, steep }) {
    if (steep && (opt % 6 !== 2 || opt > 50))
      throw new InputError(`a steep ladder needs an optimum of 8, 14, 20, ... 50, not ${opt}`);
    return (problem === 'weighted' ? weightedLadder : doubleWeightedLadder)(
      opt,
      steep ? steepRungs((opt - 2) / 6) : plainRungs(opt - 1),
    );
  },
});
