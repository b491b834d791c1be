import { PROBLEMS } from '../model/instance.js';
import { colorOnline } from './online/allocator.js';
import type { Heuristic } from './heuristic.js';
import { CHOOSERS } from './online/rules.js';

/** First-Color, Algorithm 2 of Bertossi, Pinotti, Rizzi and Gupta (2002): use the lowest color that fits. */
export const firstColor: Heuristic = {
  name: 'first-color',
  description: 'Algorithm 2: the lowest color that fits',
  problems: PROBLEMS,
  kind: 'on-line',
  readsEnds: false,
  color: (instance) => ({ assignment: colorOnline(instance, CHOOSERS.first) }),
};
