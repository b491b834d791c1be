import { colorChecked } from '../../algorithms/color.js';
import { EXACT } from '../../algorithms/built-in.js';
import type { Instance } from '../../model/instance.js';
import type { Span } from '../../statistics/span.js';

export const RUN_OPTIONS = { seed: 1, timeLimit: 2 };

/** The optimum's bracket, and the instance with the coloring of its upper end. */
export async function optimumOf(instance: Instance): Promise<Span & { instance: Instance }> {
  const { colors, assignment, evidence } = await colorChecked(EXACT, instance, RUN_OPTIONS);
  const { problem, k, h, requests } = instance;
  return {
    lower: evidence!.bound,
    upper: colors,
    instance: { problem, k, h, requests, knownAssignment: assignment },
  };
}
