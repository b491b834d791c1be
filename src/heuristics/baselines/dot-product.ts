import { PROBLEMS } from '../../model/instance.js';
import { multiply, subtract, ZERO } from '../../model/rational.js';
import type { Heuristic } from '../heuristic.js';
import { packInBins } from './bins.js';
import { cheapestBin, type Cost } from './cheapest-bin.js';

const negatedDotProduct: Cost = {
  exact: (room, need) => room.reduce((cost, free, slot) => subtract(cost, multiply(free, need[slot])), ZERO),
  estimate: (room, need) => room.reduce((cost, free, slot) => cost - free * need[slot], 0),
  withOneResource: 'emptiest',
};

/**
 * Dot product: the bin whose free room has the largest dot product with the request.
 * The score is from Panigrahy, Talwar, Uyeda and Wieder, "Heuristics for vector bin packing", 2011.
 */
export const dotProduct: Heuristic = {
  name: 'dot-product',
  description: 'The bin whose free room has the largest dot product with the request',
  problems: PROBLEMS,
  kind: 'on-line',
  readsEnds: false,
  color: (instance, _seed, seconds) => packInBins(instance, cheapestBin(negatedDotProduct, seconds)),
};
