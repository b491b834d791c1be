// First-Color's worst known cases: the rungs of one dimension, lifted by categories. They are L2 and L3 of
// docs/proofs/ladders.md. The optimum is b, and the last hidden server is the spare one, which holds the plugs.
import { z } from 'zod';
import { range } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { fraction } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { defineGenerator, whole } from '../generator.js';
import { Ladder, type UntimedRequest } from './ladder.js';
import { plainRungs, steepRungs, type Rungs } from './rungs.js';

interface Spreading {
  /** Adds a wide request and a plug, which fill a color's bandwidth exactly once all lower colors are full. */
  block(color: number): number[];
  /** A request of the category, with so many units of its limit. */
  fieldsOf(size: number): UntimedRequest;
  /** The ladder's hidden server for each of the rungs'. */
  readonly servers: readonly number[];
}

/**
 * Gets a new category into the first colors: one for each of its servers, and the rungs' colors above those.
 * Returns its requests that stay, by color.
 */
function spread(ladder: Ladder, rungs: Rungs, { block, fieldsOf, servers }: Spreading): number[][] {
  const blockers = range(servers.length).map(block);
  const staying = range(servers.length + rungs.colors).map((): number[] => []);
  for (const { size, server, color, duration } of rungs.arrivals) {
    const request = ladder.add(fieldsOf(size), servers[server], duration);
    if (duration === undefined) staying[servers.length + color].push(request);
  }
  for (let color = servers.length - 1; color >= 0; color--) {
    ladder.release(blockers[color]);
    staying[color].push(ladder.add(fieldsOf(1), servers[0]));
  }
  return staying;
}

/** L2 of docs/proofs/ladders.md: a spread category and wide requests steer a lasting anchor into each color. */
function weightedLadder(b: number, rungs: Rungs): Instance {
  const spare = b - 1;
  const spreadColors = spare + rungs.colors;
  const anchors = spreadColors + b;
  const h = rungs.capacity;
  const k = (anchors + b) * h;
  const ladder = new Ladder();
  const addWide = (server: number): number => ladder.add({ category: 'wide', weight: k - h }, server);
  const addPlug = (): number => ladder.add({ category: 'wide', weight: h }, spare);
  const categories = range(anchors).map((color) => `c${color + 1}`);
  categories.forEach((category, target) => {
    const byColor = spread(ladder, rungs, {
      // A color below the target has its anchor for a plug.
      block: (color) => (color < target ? [addWide(color)] : [addWide(color), addPlug()]),
      fieldsOf: (weight) => ({ category, weight }),
      servers: range(spare),
    });
    ladder.release(byColor.slice(target).flat());
    const fillers = range(Math.max(0, target - spreadColors)).map(addWide);
    ladder.add({ category, weight: h }, spare);
    ladder.release([...byColor.slice(0, target).flat(), ...fillers]);
  });
  for (const server of range(spare)) ladder.add({ category: 'wide', weight: k }, server);
  const limits = Object.fromEntries([['wide', k], ...categories.map((category) => [category, h])]);
  return ladder.finish({ problem: 'weighted', k, h: limits });
}

/** L3 of docs/proofs/ladders.md: the rungs are played in bandwidth, and each fills a category spread for it alone. */
function doubleWeightedLadder(b: number, rungs: Rungs): Instance {
  const spare = b - 1;
  const { arrivals, capacity } = rungs;
  // A spread request takes 1 of the bandwidth, and all of them together less than `light`.
  const light = arrivals.length * (arrivals.length + spare);
  const unit = b * light;
  const full = capacity * unit + light;
  const request = (category: string, bandwidth: number, ofCategory: number): UntimedRequest => ({
    category,
    weight: fraction(bandwidth, full),
    genderWeight: fraction(ofCategory, capacity),
  });
  const ladder = new Ladder();
  for (const arrival of arrivals) {
    spread(ladder, rungs, {
      // Each earlier category has left one request in the color, so the plug is smaller by their number.
      block: (color) => [
        ladder.add(request('wide', full - light, 0), color),
        ladder.add(request('wide', light - arrival.number, 0), spare),
      ],
      fieldsOf: (size) => request(`c${arrival.number + 1}`, 1, size),
      servers: range(b).filter((server) => server !== arrival.server),
    });
  }
  for (const { number, size, server, duration } of arrivals)
    ladder.add(request(`c${number + 1}`, size * unit, capacity), server, duration);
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
    const rungs = steep ? steepRungs((opt - 2) / 6) : plainRungs(opt - 1);
    return problem === 'weighted' ? weightedLadder(opt, rungs) : doubleWeightedLadder(opt, rungs);
  },
});
