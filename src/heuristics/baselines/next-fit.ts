import { PROBLEMS } from '../../model/instance.js';
import type { Heuristic } from '../heuristic.js';
import { NO_SERVER } from '../load/room-tree.js';
import type { ChooserFactory } from '../online/rules.js';
import { packInBins } from './bins.js';

export const newestBin: ChooserFactory = (bins) => ({
  choose: (demand) => (bins.count > 0 && bins.fits(bins.count - 1, demand) ? bins.count - 1 : NO_SERVER),
});

/**
 * Next Fit: the newest bin if the request fits, and otherwise a new one.
 * Johnson, "Fast algorithms for bin packing", 1974; with departures, Kamali and López-Ortiz, arXiv:1408.4156.
 */
export const nextFit: Heuristic = {
  name: 'next-fit',
  description: 'Next Fit: the newest bin if it fits, else a new one',
  problems: PROBLEMS,
  kind: 'on-line',
  readsEnds: false,
  color: (instance) => packInBins(instance, newestBin),
};
