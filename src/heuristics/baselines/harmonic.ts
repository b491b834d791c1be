import { toRational } from '../../model/exact-number.js';
import { PROBLEMS, type Request } from '../../model/instance.js';
import { divide, floor } from '../../model/rational.js';
import { resourcesOf, type Resources } from '../../model/resources.js';
import type { Heuristic } from '../heuristic.js';
import { CHOOSERS } from '../online/rules.js';
import { packInBins } from './bins.js';
import { newestBin } from './next-fit.js';

/** How many such requests the shared resources of a server hold, counted up to `most`. */
function copiesThatFit({ shared, amount, capacity }: Resources, request: Request, most: number): number {
  let copies = most;
  for (let slot = 0; slot < shared; slot++) {
    const size = toRational(amount(request, slot));
    if (size.num > 0n)
      copies = Math.min(copies, Number(floor(divide(toRational(capacity(request, slot)), size))));
  }
  return copies;
}

/**
 * Harmonic: class j holds the sizes in (1/(j+1), 1/j], the last class also all smaller ones, and each is packed apart.
 * Lee and Lee, "A simple on-line bin-packing algorithm", 1985.
 */
export const harmonic: Heuristic<{ classes?: number; fit?: 'next' | 'first' }> = {
  name: 'harmonic',
  description: 'Harmonic: classes by size, each in bins of its own',
  problems: PROBLEMS,
  params: (z) => z.strictObject({ classes: z.int().min(1), fit: z.enum(['next', 'first']) }).partial(),
  kind: 'on-line',
  readsEnds: false,
  color(instance, _seed, _seconds, { classes = 12, fit = 'next' } = {}) {
    const resources = resourcesOf(instance, instance.requests[0]?.weights?.length);
    return packInBins(instance, fit === 'next' ? newestBin : CHOOSERS.first, (request) =>
      copiesThatFit(resources, request, classes),
    );
  },
};
