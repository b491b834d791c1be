import { z } from 'zod';
import { PROBLEMS } from '../../model/instance.js';
import { add, compareRationals, multiply, subtract, ZERO, type Rational } from '../../model/rational.js';
import type { Heuristic } from '../heuristic.js';
import { packInBins } from './bins.js';
import { cheapestBin, type Cost } from './cheapest-bin.js';

const params = z.strictObject({ norm: z.literal([1, 2, 'inf']).default(2) });

/** A norm of the room that is left, from the step that takes in one more resource. */
function normOfRest(
  exact: (norm: Rational, left: Rational) => Rational,
  estimate: (norm: number, left: number) => number,
): Cost {
  return {
    exact: (room, need) => room.reduce((norm, free, slot) => exact(norm, subtract(free, need[slot])), ZERO),
    estimate: (room, need) => room.reduce((norm, free, slot) => estimate(norm, free - need[slot]), 0),
    withOneResource: 'fullest',
  };
}

const NORMS = {
  1: normOfRest(add, (norm, left) => norm + left),
  // Squared, which keeps the order and needs no root.
  2: normOfRest(
    (norm, left) => add(norm, multiply(left, left)),
    (norm, left) => norm + left * left,
  ),
  inf: normOfRest((norm, left) => (compareRationals(left, norm) > 0 ? left : norm), Math.max),
};

/**
 * Norm-based best fit: the bin in which the request leaves the room of least norm.
 * The score is from Panigrahy, Talwar, Uyeda and Wieder, "Heuristics for vector bin packing", 2011.
 */
export const normFit: Heuristic = {
  name: 'norm-fit',
  description: 'The bin in which the request leaves the room of least norm',
  problems: PROBLEMS,
  params,
  kind: 'on-line',
  readsEnds: false,
  color: (instance, _seed, seconds, given = {}) =>
    packInBins(instance, cheapestBin(NORMS[params.parse(given).norm], seconds)),
};
