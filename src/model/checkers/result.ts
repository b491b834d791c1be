// `check`: verifies a coloring, what is claimed of it, and the certificate of its lower bound.
import { count, InputError, requireKnownKeys } from '../errors.js';
import { isCertificate, type Evidence } from '../evidence.js';
import { countColors, type Assignment, type Instance } from '../instance.js';
import { validateInstance } from '../validate.js';
import { certificateFault } from './certificates/certificate.js';
import { OutOfTime } from './certificates/verifying.js';
import { checkColoring } from './coloring.js';

/** A coloring and what is claimed of it. A result of `solve` is one. Claims that are left out are not checked. */
export interface ClaimedResult {
  /** One color, counted from 1, for each request in order. */
  readonly assignment: Assignment;
  /** The number of different colors in `assignment`. */
  readonly colors?: number;
  /** No coloring has fewer colors. */
  readonly lowerBound?: number;
  /** That `lowerBound` equals the number of colors. */
  readonly optimal?: boolean;
  /** Why `lowerBound` holds. */
  readonly evidence?: Evidence;
}

/** What `check` finds. */
export type Verification =
  | {
      /** The coloring, a claim or the certificate is wrong. */
      readonly valid: false;
      /** The first fault that was found, as a sentence. */
      readonly reason: string;
    }
  | {
      /** The coloring is valid, and no claim was found to be wrong. */
      readonly valid: true;
      /** The number of different colors. */
      readonly colors: number;
      /** Whether the lower bound has a certificate that holds. If not, the bound is unproven. */
      readonly certified: boolean;
      /** Set if the time ran out before the certificate was verified. */
      readonly timedOut?: true;
    };

/** The options of `check`. */
export interface CheckOptions {
  /** Seconds for the certificate. By default there is no limit. */
  readonly timeLimit?: number;
}

function claimFault(instance: Instance, result: ClaimedResult, colors: number): string | undefined {
  const { lowerBound, optimal, evidence } = result;
  if ((result.colors ?? colors) !== colors)
    return `"colors" is ${result.colors}, but the assignment uses ${colors}`;
  if (optimal && lowerBound !== colors)
    return `"optimal" is true, but the lower bound is ${lowerBound ?? 'missing'} and the coloring has ${colors} colors`;
  if (lowerBound !== undefined && lowerBound > colors)
    return `the lower bound ${lowerBound} is above the ${colors} colors of the coloring`;
  const known = instance.knownAssignment && countColors(instance.knownAssignment);
  if (lowerBound !== undefined && known !== undefined && lowerBound > known)
    return `the lower bound ${lowerBound} is above the ${count(known, 'color')} of the knownAssignment`;
  if (evidence && evidence.bound !== lowerBound)
    return `the lower bound is ${lowerBound ?? 'missing'}, but its evidence is for ${evidence.bound}`;
  return undefined;
}

/**
 * Checks a coloring and its lower bound's certificate in exact arithmetic, with no solver. A wrong result gives
 * `valid: false`; an invalid instance, or a result with no assignment, throws an `InputError`.
 */
export function check(instance: Instance, result: ClaimedResult, options: CheckOptions = {}): Verification {
  requireKnownKeys('option', options, ['timeLimit']);
  validateInstance(instance);
  if (!Array.isArray(result?.assignment)) throw new InputError('a result needs an assignment');
  const coloring = checkColoring(instance, result.assignment);
  if (!coloring.valid) return coloring;
  const { colors } = coloring;
  const reason = claimFault(instance, result, colors);
  if (reason) return { valid: false, reason };
  const { evidence } = result;
  if (!evidence || !isCertificate(evidence)) return { valid: true, colors, certified: false };
  try {
    const fault = certificateFault(instance, evidence, options.timeLimit);
    if (fault) return { valid: false, reason: `the ${evidence.kind} certificate fails: ${fault}` };
    return { valid: true, colors, certified: true };
  } catch (error) {
    if (error instanceof OutOfTime) return { valid: true, colors, certified: false, timedOut: true };
    throw error;
  }
}
