import { z } from 'zod';
import { PROBLEMS } from '../../model/instance.js';
import { ceil, divide } from '../../model/rational.js';
import type { Heuristic } from '../heuristic.js';
import { CHOOSERS } from '../rules.js';
import { packInBins } from './bins.js';
import { durationOf, lengthOrFirst } from './duration.js';

const params = z.strictObject({ width: z.number().positive().optional() });

/**
 * Classify-by-departure-time First Fit: class i holds the ends in ((i-1) width, i width], from the first start.
 * Ren and Tang, "Clairvoyant dynamic bin packing for job scheduling with minimum server usage time", SPAA 2016.
 */
export const classifyByDeparture: Heuristic = {
  name: 'classify-by-departure',
  description: 'First Fit among requests that end in the same window of time',
  problems: PROBLEMS,
  params,
  kind: 'on-line',
  readsEnds: true,
  color(instance, _seed, _seconds, given = {}) {
    const { width } = params.parse(given);
    return packInBins(instance, CHOOSERS.first, ({ end }, first) =>
      ceil(divide(durationOf({ start: first.start, end }), lengthOrFirst(width, first))),
    );
  },
};
