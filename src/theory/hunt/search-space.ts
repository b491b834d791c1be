// The servers and requests that a hunt builds its instances from, for each problem.
import type { UntimedRequest } from '../../generators/ladders/ladder.js';
import { range } from '../../model/arrays.js';
import type { Problem, ServerLimits } from '../../model/instance.js';
import type { Random } from '../../model/random.js';

/**
 * A request without its times: a whole amount of each resource. In Problem 6 the resources are the dimensions. With
 * categories, resource 0 is the server's total, and resource c is the limit of category c.
 */
export type ResourceVector = readonly number[];

/** What a server holds, and which requests can be made. */
export interface SearchSpace {
  readonly limits: ServerLimits;
  readonly capacity: ResourceVector;
  randomVector(random: Random): ResourceVector;
  /** The lightest request that holds about `amount` of a resource. */
  holding(resource: number, amount: number): ResourceVector;
  /** The category and weights of the request with this index in the instance. */
  fieldsOf(vector: ResourceVector, index: number): UntimedRequest;
}

export interface SpaceSettings {
  readonly problem: Problem;
  /** Whether there are category limits. */
  readonly categories: boolean;
  readonly dimensions: number;
}

/** The amount that fills a server, where requests have weights. */
export const FULL_AMOUNT = 1000;
const TINY_AMOUNT = 30;
const CATEGORIES = 5;
/** Bad cases are made of sizes that are tiny, near a simple fraction, or full. A share that is repeated is likelier. */
const LIKELY_SHARES = [0.024, 0.024, 0.024, 1 / 2, 1 / 2, 1 / 3];

function randomAmount(random: Random, full = FULL_AMOUNT): number {
  const nearShares = LIKELY_SHARES.map((share) => Math.round(full * (share + 0.08 * (random.float() - 0.3))));
  const amount = random.pick([...nearShares, full, full, random.int(1, full)]);
  return Math.max(1, Math.min(full, amount));
}

/** Category 0 stands for none: the total alone limits such a request. */
function inCategory(total: number, category: number, amount: number): ResourceVector {
  return [total, ...range(CATEGORIES).map((index) => (index + 1 === category ? amount : 0))];
}

function capacityOf(total: number, ofCategory: number): ResourceVector {
  return [total, ...range(CATEGORIES).map(() => ofCategory)];
}

function categoryName(vector: ResourceVector, ifNone: string): string {
  const category = vector.findIndex((amount, resource) => resource > 0 && amount > 0);
  return category > 0 ? `c${category}` : ifNone;
}

export function boundedSpace(k: number, h: number | undefined): SearchSpace {
  return {
    limits: { problem: 'bounded', k, h },
    capacity: capacityOf(k, h ?? k),
    randomVector: (random) => inCategory(1, random.int(0, 2), 1),
    holding: (resource) => inCategory(1, resource, 1),
    fieldsOf: (vector, index) =>
      h === undefined ? {} : { category: categoryName(vector, `single${index}`) },
  };
}

/** The category "wide" may fill a server, and each other one has the limit `narrow`. */
function weightedSpace(narrow: number): SearchSpace {
  const h: Record<string, number> = { wide: FULL_AMOUNT };
  for (let category = 1; category <= CATEGORIES; category++) h[`c${category}`] = narrow;
  const holding: SearchSpace['holding'] = (resource, amount) => inCategory(amount, resource, amount);
  return {
    limits: { problem: 'weighted', k: FULL_AMOUNT, h },
    capacity: capacityOf(FULL_AMOUNT, narrow),
    randomVector(random) {
      const isWide = random.int(0, 2) === 0;
      if (isWide) return holding(0, randomAmount(random));
      return holding(random.int(1, CATEGORIES), randomAmount(random, narrow));
    },
    holding,
    fieldsOf: (vector) => ({ category: categoryName(vector, 'wide'), weight: vector[0] }),
  };
}

const DOUBLE_WEIGHTED_SPACE: SearchSpace = {
  limits: { problem: 'double-weighted' },
  capacity: capacityOf(FULL_AMOUNT, FULL_AMOUNT),
  randomVector(random) {
    const isTiny = random.int(0, 1) === 1;
    const total = isTiny ? random.int(1, TINY_AMOUNT) : randomAmount(random);
    return inCategory(total, random.int(0, CATEGORIES), randomAmount(random));
  },
  holding: (resource, amount) => inCategory(resource === 0 ? amount : 1, resource, amount),
  // A request of the category "wide" takes one unit of it, and a hunt makes too few requests to fill it.
  fieldsOf: (vector) => ({
    category: categoryName(vector, 'wide'),
    weight: vector[0] / FULL_AMOUNT,
    genderWeight: Math.max(1, ...vector.slice(1)) / FULL_AMOUNT,
  }),
};

/** Problem 6, or with one dimension Problem 5. */
function spaceWithoutCategories(problem: Problem, dimensions: number): SearchSpace {
  const axes = range(dimensions);
  return {
    limits: problem === 'weighted' ? { problem, k: FULL_AMOUNT } : { problem },
    capacity: axes.map(() => FULL_AMOUNT),
    randomVector(random) {
      const largeAxis = random.pick(axes);
      const tiny = random.int(1, TINY_AMOUNT);
      return axes.map((axis) => (axis === largeAxis ? randomAmount(random) : tiny));
    },
    holding: (resource, amount) => axes.map((axis) => (axis === resource ? amount : 1)),
    fieldsOf: (vector) =>
      problem === 'weighted'
        ? { weight: vector[0] }
        : { weights: vector.map((amount) => amount / FULL_AMOUNT) },
  };
}

/** Draws the limits. On Problem 1, bad cases have a k near the optimum, so `opt` is the one that is aimed at. */
export function randomSpace(settings: SpaceSettings, opt: number, random: Random): SearchSpace {
  const { problem, categories, dimensions } = settings;
  if (problem === 'double-weighted') return DOUBLE_WEIGHTED_SPACE;
  if (problem === 'multidimensional') return spaceWithoutCategories(problem, dimensions);
  if (problem === 'weighted')
    return categories ? weightedSpace(random.pick([20, 40, 40, 300])) : spaceWithoutCategories(problem, 1);
  const k = Math.max(2, opt + random.pick([0, 0, 1]));
  return boundedSpace(k, categories ? random.pick([1, 1, 2]) : undefined);
}
