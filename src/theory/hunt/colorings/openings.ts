// An opening is an instance that is known to be bad, and that a hunt continues: a ladder, or a duel against its algorithm.
import { firstIndex } from '../../../model/arrays.js';
import { fromRational, toFloat, toRational, type Exact } from '../../../model/exact-number.js';
import { categoryLimit, countColors, type Instance, type Request } from '../../../model/instance.js';
import { divide, integer, multiply } from '../../../model/rational.js';
import { timelineOf } from '../../../model/timeline.js';
import { factsOf } from '../../../ratio-bounds/facts.js';
import { duelSettings, gameAgainst } from '../../duels/game.js';
import { laddersAt } from '../../ladders.js';
import { boundedSpace, FULL_AMOUNT, randomSpace, type SearchSpace } from '../search-space.js';
import type { Search } from '../search.js';
import { Position } from './position.js';

const USUAL_OPTIMA = [2, 3, 4];
/** Larger games of A2 take minutes against a user's code. */
const LARGEST_A2_OPTIMUM = 3;
const MOST_REQUESTS_TO_CONTINUE = 500;
/** More than the error of a weight as a float. */
const ROUNDING_MARGIN = 1e-9;

export async function* openings({ algorithm, settings, failures }: Search): AsyncGenerator<Instance> {
  const { problem, categories, dimensions, opt: askedOpt } = settings;
  const optima = askedOpt === undefined ? USUAL_OPTIMA : [askedOpt].filter((opt) => opt > 1);
  const hasAskedOpt = ({ knownAssignment }: Instance): boolean =>
    askedOpt === undefined || countColors(knownAssignment!) === askedOpt;

  for (const ladder of optima.flatMap((opt) => laddersAt(problem, opt, [dimensions]))) {
    const hasAllowedLimits = categories || !factsOf(ladder).categoryLimits;
    if (hasAllowedLimits && hasAskedOpt(ladder)) yield ladder;
  }
  // Every adversary needs category limits.
  if (!categories) return;
  for (const opt of optima) {
    const setting = duelSettings(problem, opt, opt).find(({ k, h }) =>
      problem === 'bounded' ? k === opt && h === 1 : opt <= LARGEST_A2_OPTIMUM,
    );
    const game = setting && (await gameAgainst(algorithm, setting, failures));
    if (game && hasAskedOpt(game)) yield game;
  }
}

export function canContinue({ problem, h, requests }: Instance): boolean {
  // On Problem 1, new categories need one limit for all.
  const hasRoomForCategories = problem !== 'bounded' || typeof h !== 'object';
  return hasRoomForCategories && requests.length <= MOST_REQUESTS_TO_CONTINUE;
}

/** A search space's weight in the units of an opening, whose k may be another. */
function rescaled(amount: Exact, { problem, k }: Instance): Exact {
  if (problem !== 'weighted') return amount;
  return fromRational(divide(multiply(toRational(amount), toRational(k!)), integer(FULL_AMOUNT)));
}

/** A space with an opening's limits, whose first requests are the opening's. New categories get a "+" in front. */
function spaceAfter(opening: Instance, { settings, random }: Search): SearchSpace {
  const { problem, k, requests } = opening;
  const categories = opening.h !== undefined;
  const base =
    problem === 'bounded'
      ? boundedSpace(Number(k), Number(factsOf(opening).h))
      : randomSpace({ ...settings, categories }, 0, random);

  let { h } = opening;
  if (problem === 'weighted' && categories) {
    const limits = requests.map(({ category }) => [category, categoryLimit(opening, category)]);
    for (const [name, limit] of Object.entries(base.limits.h!))
      limits.push([`+${name}`, rescaled(limit, opening)]);
    h = Object.fromEntries(limits);
  }
  return {
    ...base,
    limits: { problem, k, h },
    fieldsOf(vector, index) {
      if (index < requests.length) {
        const { category, weight, weights, genderWeight } = requests[index];
        return { category, weight, weights, genderWeight };
      }
      const { category, weight, ...others } = base.fieldsOf(vector, index);
      return { ...others, category: category && `+${category}`, weight: weight && rescaled(weight, opening) };
    },
  };
}

/**
 * What a request of the opening takes of a resource of the search space. It takes nothing of a new category. Rounding
 * up keeps the hidden coloring valid.
 */
function amountOf({ problem, k = 1 }: Instance, request: Request, resource: number): number {
  const { weight = 1, weights = [weight] } = request;
  if (resource >= weights.length) return 0;
  if (problem === 'bounded') return 1;
  const margin = Number.isInteger(weights[resource]) ? 0 : ROUNDING_MARGIN;
  return Math.ceil((FULL_AMOUNT * toFloat(weights[resource])) / toFloat(k) + margin);
}

/** The opening must list its requests in order of arrival. */
export function positionAfter(opening: Instance, search: Search): Position {
  const { requests, knownAssignment } = opening;
  const space = spaceAfter(opening, search);
  const vectors = requests.map((request) =>
    space.capacity.map((_, resource) => amountOf(opening, request, resource)),
  );
  // In a position, a request ends at the index of the first arrival that it does not meet.
  const timeline = timelineOf(requests);
  const ends = [...timeline.end].map((end) => {
    const next = firstIndex(0, requests.length, (other) => timeline.start[other] >= end);
    return next < requests.length ? next : Infinity;
  });
  return Position.after(space, vectors, ends, knownAssignment!);
}
