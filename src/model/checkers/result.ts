// `check`: verifies a coloring, what is claimed of it, and the certificate of its lower bound.
import { costOf, type Costing } from '../costs.js';
import { count, InputError, requireKnownKeys } from '../errors.js';
import { isCertificate, isCertificateKind, type Evidence } from '../evidence.js';
import type { Exact } from '../exact-number.js';
import { countColors, type Assignment, type Instance } from '../instance.js';
import type { ObjectiveName, ObjectiveSettings, WithObjective } from '../objective-options.js';
import { validateInstance } from '../validate.js';
import { certificateFault } from './certificates/certificate.js';
import { OutOfTime } from './certificates/verifying.js';
import { checkColoring } from './coloring.js';
import { costClaimFault, costingOfResult, type ClaimedCostResult, type CostClaims } from './cost-result.js';
import { costCertificateFault } from './costs/certificate.js';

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

/** What `check` finds of a result for busy time or fire-ups. */
export type CostVerification =
  | (Verification & { readonly valid: false })
  | (Verification & {
      readonly valid: true;
      /** What the result was checked for. */
      readonly objective: Costing['objective'];
      /** With `fire-ups`: what one costs. */
      readonly gamma?: Exact;
      /** What the coloring costs, worked out afresh. */
      readonly cost: Exact;
    });

/** The options of `check`. */
export interface CheckOptions {
  /** Seconds for the certificate. By default there is no limit. */
  readonly timeLimit?: number;
}

function claimFault(instance: Instance, result: ClaimedResult, colors: number): string | undefined {
  const { lowerBound, optimal, evidence } = result;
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

/** `faultOf` verifies a certificate of this kind. */
function certify(kind: string, colors: number, faultOf: () => string | undefined): Verification {
  try {
    const fault = faultOf();
    if (fault) return { valid: false, reason: `the ${kind} certificate fails: ${fault}` };
    return { valid: true, colors, certified: true };
  } catch (error) {
    if (error instanceof OutOfTime) return { valid: true, colors, certified: false, timedOut: true };
    throw error;
  }
}

function checkServers(instance: Instance, result: ClaimedResult, colors: number, seconds?: number): Verification {
  const reason = claimFault(instance, result, colors);
  if (reason) return { valid: false, reason };
  const { evidence } = result;
  if (!evidence || !isCertificate(evidence)) return { valid: true, colors, certified: false };
  return certify(evidence.kind, colors, () => certificateFault(instance, evidence, seconds));
}

function checkCost(instance: Instance, costing: Costing, claims: CostClaims, seconds?: number): CostVerification {
  const { assignment, evidence } = claims;
  const colors = countColors(assignment);
  const cost = costOf(instance, assignment, costing);
  const reason = costClaimFault(instance, costing, claims, cost);
  if (reason) return { valid: false, reason };
  if (evidence?.kind === 'busy-periods') {
    const found = certify(evidence.kind, colors, () => costCertificateFault(instance, costing, evidence, seconds));
    return found.valid ? { ...found, ...costing, cost } : found;
  }
  if (isCertificateKind(evidence?.kind))
    return { valid: false, reason: `a ${evidence!.kind} certificate says nothing of ${costing.objective}` };
  return { valid: true, colors, certified: false, ...costing, cost };
}

/** Checks a result for busy time or fire-ups: its coloring, its cost, and its lower bound's certificate. */
export function check(instance: Instance, result: ClaimedCostResult, options?: CheckOptions): CostVerification;
/** Checks a coloring for an objective that it need not name. If it names another, that is an `InputError`. */
export function check<Name extends ObjectiveName>(
  instance: Instance,
  result: ClaimedResult | CostClaims,
  options: WithObjective<CheckOptions, Name>,
): Name extends 'servers' ? Verification : CostVerification;
/**
 * Checks a coloring and its lower bound's certificate in exact arithmetic, with no solver. A wrong result gives
 * `valid: false`; an invalid instance, or a result with no assignment, throws an `InputError`.
 */
export function check(instance: Instance, result: ClaimedResult | ClaimedCostResult, options?: CheckOptions): Verification;
export function check(
  instance: Instance,
  result: ClaimedResult | CostClaims,
  options: CheckOptions & ObjectiveSettings = {},
): Verification | CostVerification {
  requireKnownKeys('option', options, ['timeLimit', 'objective', 'gamma']);
  validateInstance(instance);
  if (!Array.isArray(result?.assignment)) throw new InputError('a result needs an assignment');
  const costing = costingOfResult(result, options);
  const coloring = checkColoring(instance, result.assignment);
  if (!coloring.valid) return coloring;
  const { colors } = coloring;
  if ((result.colors ?? colors) !== colors)
    return { valid: false, reason: `"colors" is ${result.colors}, but the assignment uses ${colors}` };
  if (costing) return checkCost(instance, costing, result as CostClaims, options.timeLimit);
  return checkServers(instance, result as ClaimedResult, colors, options.timeLimit);
}
