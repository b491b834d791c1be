// Requests with uniform starts, and lengths and weights from a choice of distributions. The order of the draws is part
// of what a seed means.
import { z } from 'zod';
import { range } from '../model/arrays.js';
import { InputError } from '../model/errors.js';
import { PROBLEMS, type Request } from '../model/instance.js';
import { enforceLimit, LIMITS } from '../model/limits.js';
import type { Random } from '../model/random.js';
import { defineGenerator, requestCount, whole } from './generator.js';

const MEAN_LENGTH = 1000;

/** Each has mean 1. */
const LENGTHS = {
  uniform: (random: Random) => 2 * random.float(),
  exponential: (random: Random) => -Math.log(1 - random.float()),
  'heavy-tailed': (random: Random) => 0.5 / Math.sqrt(1 - random.float()),
  fixed: () => 1,
};

/** As a share of the limit. */
const WEIGHTS = {
  uniform: (random: Random) => random.float(),
  small: (random: Random) => random.float() / 4,
  medium: (random: Random) => 0.2 + 0.3 * random.float(),
  large: (random: Random) => 0.4 + 0.6 * random.float(),
  bimodal: (random: Random) => random.float() / 5 + 0.5 * random.int(0, 1),
};

const namesOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];

export const randomFamily = defineGenerator({
  name: 'random',
  description: 'Random requests for any of the four problems',
  example: '--problem weighted --n 200 --seed 7',
  options: z.strictObject({
    problem: z.enum(PROBLEMS).default('bounded').describe('The problem'),
    n: requestCount.default(50).describe('Requests'),
    density: z.number().min(0.001).default(12).describe('Requests active at once, on average'),
    categories: whole(0, LIMITS.requests.most).default(4).describe('Categories; 0 for no category limits'),
    k: whole(1, 1e15).optional().describe('The limit of a server; 4 for Problem 1 and 100 for Problem 5'),
    h: whole(1, 1e15).optional().describe('The limit of a category; k/2 rounded up'),
    dimensions: whole(1, LIMITS.dimensions.most).default(3).describe('Dimensions, for Problem 6'),
    lengths: z.enum(namesOf(LENGTHS)).default('uniform').describe('The distribution of durations'),
    weights: z.enum(namesOf(WEIGHTS)).default('uniform').describe('The distribution of weights'),
    digits: whole(1, 15).default(2).describe('Decimals of a weight, for Problems 6 and 7'),
    meanLength: whole(1, 1e9)
      .optional()
      .describe(`The mean duration, in whole units of time; ${MEAN_LENGTH}`),
    slack: z
      .number()
      .min(0)
      .optional()
      .describe('Give deadlines: a request may wait so many times its length'),
  }),
  build(options, random) {
    const { problem, n, categories, dimensions, slack, meanLength = MEAN_LENGTH } = options;
    const hasLimits = problem === 'bounded' || problem === 'weighted';
    if (!hasLimits && (options.k ?? options.h) !== undefined)
      throw new InputError(`a ${problem} instance has no k or h`);
    if (categories === 0 && options.h !== undefined) throw new InputError('h needs at least one category');
    if (problem === 'multidimensional') enforceLimit('amounts', n * dimensions);
    const k = options.k ?? (problem === 'bounded' ? 4 : 100);
    const h = categories > 0 ? (options.h ?? Math.ceil(k / 2)) : undefined;
    const names = range(Math.max(1, categories)).map((index) => `c${index + 1}`);
    const parts = Number(`1e${options.digits}`);
    const drawWeight = (limit: number): number =>
      Math.max(1, Math.ceil(limit * WEIGHTS[options.weights](random)));
    const drawShare = (): number => drawWeight(parts) / parts;

    function drawRequest(start: number, end: number): Request {
      if (problem === 'multidimensional') return { start, end, weights: range(dimensions).map(drawShare) };
      if (hasLimits && h === undefined)
        return problem === 'weighted' ? { start, end, weight: drawWeight(k) } : { start, end };
      const category = random.pick(names);
      if (problem === 'bounded') return { start, end, category };
      if (problem === 'weighted') return { start, end, category, weight: drawWeight(Math.min(k, h!)) };
      return { start, end, category, weight: drawShare(), genderWeight: drawShare() };
    }

    const horizon = Math.ceil((n * meanLength) / options.density);
    const starts = range(n).map(() => random.int(0, horizon - 1));
    starts.sort((a, b) => a - b);
    const requests = starts.map((start) => {
      const end = start + Math.max(1, Math.round(meanLength * LENGTHS[options.lengths](random)));
      const request = drawRequest(start, end);
      return slack === undefined
        ? request
        : { ...request, deadline: end + Math.round(slack * (end - start)) };
    });
    return hasLimits ? { problem, k, h, requests } : { problem, requests };
  },
});
