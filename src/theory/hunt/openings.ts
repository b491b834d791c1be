// Where a hunt starts, beside the empty instance: the ladders, and the adversaries' games against its algorithm.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { firstIndex, range } from '../../model/arrays.js';
import { fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import { categoryLimit, countColors, type Instance } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import { multiply } from '../../model/rational.js';
import { timelineOf } from '../../model/timeline.js';
import { duelSettings, gameAgainst, laddersAt } from '../bad-cases.js';
import { factsOf } from '../../ratio-bounds/facts.js';
import type { Failures } from '../failures.js';
import { boundedArena, chooseArena, FULL, type Arena, type ArenaOptions, type Shape } from './arena.js';
import { Position } from './position.js';

const OPTIMA = [2, 3, 4];
/** Larger games of A2 take minutes against a user's code. */
const LARGEST_DUEL = 3;

export async function* openings(
  algorithm: Algorithm,
  options: ArenaOptions & { opt?: number },
  failures: Failures,
): AsyncGenerator<Instance> {
  const { problem, categories, dimensions } = options;
  const isWanted = (instance: Instance | undefined): instance is Instance =>
    instance !== undefined &&
    (categories || !factsOf(instance).categoryLimits) &&
    countColors(instance.knownAssignment!) === (options.opt ?? countColors(instance.knownAssignment!));
  const optima = options.opt === undefined ? OPTIMA : [options.opt].filter((opt) => opt > 1);
  for (const opt of optima) yield* laddersAt(problem, opt, [dimensions]).filter(isWanted);
  for (const opt of categories ? optima : []) {
    const setting = duelSettings(problem, opt, opt).find(({ k, h }) =>
      problem === 'bounded' ? k === opt && h === 1 : opt <= LARGEST_DUEL,
    );
    yield* [setting && (await gameAgainst(algorithm, setting, failures))].filter(isWanted);
  }
}

/** An arena with an instance's limits, whose first requests are the instance's. New ones have categories of their own. */
function arenaAfter(instance: Instance, options: ArenaOptions, random: Random): Arena {
  const { problem, k, h, requests } = instance;
  const hasCategories = h !== undefined;
  const base =
    problem === 'bounded'
      ? boundedArena(Number(k), Number(factsOf(instance).h))
      : chooseArena({ ...options, categories: hasCategories }, 0, random);
  const scaled = (amount: Exact): Exact =>
    problem === 'weighted'
      ? fromRational(multiply(toRational(amount), multiply(toRational(k!), { num: 1n, den: BigInt(FULL) })))
      : amount;
  const ownLimits = Object.entries(typeof base.limits.h === 'object' ? base.limits.h : {}).map(
    ([name, limit]) => [`+${name}`, scaled(limit)],
  );
  const earlier = requests.map(({ category }) => [category, categoryLimit(instance, category)]);
  return {
    ...base,
    given: requests.length,
    limits: {
      problem,
      k,
      h: problem === 'weighted' && hasCategories ? Object.fromEntries([...earlier, ...ownLimits]) : h,
    },
    fieldsOf(shape, index) {
      if (index < requests.length) {
        const { category, weight, weights, genderWeight } = requests[index];
        return { category, weight, weights, genderWeight };
      }
      const { category, weight, ...others } = base.fieldsOf(shape, index);
      return { ...others, category: category && `+${category}`, weight: weight && scaled(weight) };
    },
  };
}

/** On Problem 1, new categories need one limit for all. */
export const canGoOn = ({ problem, h }: Instance): boolean => problem !== 'bounded' || typeof h !== 'object';

/** An instance whose requests are listed in order of arrival, as a position to go on from. */
export function positionAfter(instance: Instance, options: ArenaOptions, random: Random): Position {
  const { problem, k = 1, requests, knownAssignment } = instance;
  const arena = arenaAfter(instance, options, random);
  const { start, end } = timelineOf(requests);
  // Rounding up keeps the hidden coloring valid. New requests meet these in the shared resources alone.
  const shapes = requests.map(({ weight = 1, weights = [weight] }): Shape =>
    range(arena.capacity.length).map((resource) =>
      resource >= weights.length
        ? 0
        : problem === 'bounded'
          ? 1
          : Math.ceil(
              (FULL * toFloat(weights[resource])) / toFloat(k) +
                1e-9 * Number(!Number.isInteger(weights[resource])),
            ),
    ),
  );
  const ends = requests.map((_, index) =>
    firstIndex(0, requests.length, (other) => start[other] >= end[index]),
  );
  return Position.after(arena, shapes, ends, knownAssignment!);
}
