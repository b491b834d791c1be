// What `check` says of a coloring's lower bound.
import type { Verification } from '../model/checkers/result.js';
import type { Exact } from '../model/exact-number.js';

interface ClaimedBound {
  readonly lowerBound?: Exact;
  /** Its evidence in words, if it has any. */
  readonly source?: string;
  /** Whether the coloring costs just that much. */
  readonly isReached: boolean;
}

export function describeBound(
  { lowerBound, source, isReached }: ClaimedBound,
  { certified, timedOut }: Verification & { valid: true },
): string {
  if (lowerBound === undefined) return 'no lower bound is claimed';
  const bound = `lower bound ${lowerBound}`;
  if (!source) return `${bound} NOT verified: it comes with no evidence`;
  if (timedOut) return `${bound} not verified: the time ran out on ${source}; raise --time-limit`;
  if (!certified) return `${bound} NOT verified: it rests on ${source}`;
  return `${bound} verified from ${source}${isReached ? ', so the coloring is optimal' : ''}`;
}
