import { EXACT } from '../../algorithms/built-in.js';
import { colorChecked } from '../../algorithms/color.js';
import type { Instance } from '../../model/instance.js';
import type { Span } from '../../statistics/span.js';
import { SHORT_RUN } from '../runs.js';

/** The bracket of the fewest colors, and the instance with the best coloring as its `knownAssignment`. */
export async function withOptimum(instance: Instance): Promise<{ instance: Instance; optimum: Span }> {
  const { colors, assignment, evidence } = await colorChecked(EXACT, instance, SHORT_RUN);
  const { problem, k, h, requests } = instance;
  return {
    instance: { problem, k, h, requests, knownAssignment: assignment },
    optimum: { lower: evidence!.bound, upper: colors },
  };
}
