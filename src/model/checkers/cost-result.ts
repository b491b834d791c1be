// What a result may claim of its busy time or its cost with fire-ups, and whether each claim is true of its coloring.
import type { CostEvidence } from '../cost-evidence.js';
import { costOf, type Costing } from '../costs.js';
import { InputError } from '../errors.js';
import { toRational, type Exact } from '../exact-number.js';
import type { Assignment, Instance } from '../instance.js';
import { costingOf, objectiveIn, type ObjectiveName, type ObjectiveSettings } from '../objective-options.js';
import { compareRationals } from '../rational.js';
import { usageMeter } from '../usage.js';

/** A coloring and what is claimed of its cost. Claims that are left out are not checked. */
export interface ClaimedCostResult {
  /** What `cost`, `lowerBound` and `optimal` speak of. */
  readonly objective: Costing['objective'];
  /** With `fire-ups`: what one costs. The default is 1. */
  readonly gamma?: Exact;
  /** One color, counted from 1, for each request in order. */
  readonly assignment: Assignment;
  /** The number of different colors in `assignment`. */
  readonly colors?: number;
  /** What the coloring costs. */
  readonly cost?: Exact;
  /** No coloring costs less. */
  readonly lowerBound?: Exact;
  /** That `lowerBound` equals the cost. */
  readonly optimal?: boolean;
  /** Why `lowerBound` holds. */
  readonly evidence?: CostEvidence;
  /** Brackets the least busy time with repacking. It has no certificate, so only a plainly false one is found. */
  readonly repacking?: {
    /** It is at least this. */
    readonly lower: Exact;
    /** It is at most this. */
    readonly upper: Exact;
  };
}

/** A coloring from elsewhere may leave its objective unsaid. */
export type CostClaims = Omit<ClaimedCostResult, 'objective'>;

/** The fields by which a result shows its objective. */
type Marks = Pick<ObjectiveSettings, 'objective' | 'gamma'> &
  Partial<Record<'cost' | 'lowerBound' | 'optimal' | 'evidence', unknown>>;

/** Unlike a comparison of floats, this throws if a claim is no number. */
const order = (a: Exact, b: Exact): number => compareRationals(toRational(a), toRational(b));

/** A result that names no objective and no cost, but has a bound, is one about servers. */
function statedObjective(result: Marks): ObjectiveName | undefined {
  const hasBound = (result.lowerBound ?? result.optimal ?? result.evidence) !== undefined;
  return objectiveIn(result) ?? (hasBound && result.cost === undefined ? 'servers' : undefined);
}

/** How a result is charged, or undefined for servers. `given` may add what it leaves unsaid, but not contradict it. */
export function costingOfResult(result: Marks, given: ObjectiveSettings = {}): Costing | undefined {
  const stated = statedObjective(result);
  const objective = stated ?? given.objective;
  // Beside no objective, a field called gamma is one of the writer's own.
  const ownGamma = (objectiveIn(result) ?? given.objective) === undefined ? undefined : result.gamma;
  if ((given.objective ?? objective) !== objective)
    throw new InputError(
      `the result is about ${stated}, not ${given.objective}; for the cost of its coloring, check its assignment alone`,
    );
  const costing = costingOf({ objective, gamma: ownGamma ?? given.gamma });
  costingOf({ objective, gamma: given.gamma });
  if (ownGamma !== undefined && given.gamma !== undefined && order(ownGamma, given.gamma) !== 0)
    throw new InputError(`the result is for gamma ${ownGamma}, not ${given.gamma}`);
  return costing;
}

function boundFault(
  instance: Instance,
  costing: Costing,
  claims: CostClaims,
  cost: Exact,
): string | undefined {
  const { lowerBound, optimal, evidence } = claims;
  if (optimal && (lowerBound === undefined || order(lowerBound, cost) !== 0))
    return `"optimal" is true, but the lower bound is ${lowerBound ?? 'missing'} and the coloring costs ${cost}`;
  if (evidence && (lowerBound === undefined || order(evidence.bound, lowerBound) !== 0))
    return `the lower bound is ${lowerBound ?? 'missing'}, but its evidence is for ${evidence.bound}`;
  if (lowerBound === undefined) return undefined;
  if (order(lowerBound, cost) > 0)
    return `the lower bound ${lowerBound} is above the coloring's cost, ${cost}`;
  const known = instance.knownAssignment && costOf(instance, instance.knownAssignment, costing);
  if (known !== undefined && order(lowerBound, known) > 0)
    return `the lower bound ${lowerBound} is above the knownAssignment's cost, ${known}`;
  return undefined;
}

/** Repacking can do whatever a coloring does, and needs at least the servers that the load does. */
function repackingFault(instance: Instance, costing: Costing, claims: CostClaims): string | undefined {
  if (!claims.repacking) return undefined;
  if (costing.objective !== 'busy-time') return '"repacking" goes only with the objective busy-time';
  const { lower, upper } = claims.repacking;
  const { busyTime, busyTimeBound } = usageMeter(instance)(claims.assignment);
  if (order(lower, upper) > 0) return `"repacking" has the lower end ${lower} above the upper end ${upper}`;
  if (order(lower, busyTime) > 0)
    return `"repacking" is at least ${lower}, but the coloring needs only ${busyTime}`;
  if (order(upper, busyTimeBound) < 0)
    return `"repacking" is at most ${upper}, but the load alone needs ${busyTimeBound}`;
  return undefined;
}

/** The first false claim about a valid coloring that costs `cost`. Its certificate is left to the caller. */
export function costClaimFault(
  instance: Instance,
  costing: Costing,
  claims: CostClaims,
  cost: Exact,
): string | undefined {
  if (order(claims.cost ?? cost, cost) !== 0)
    return `"cost" is ${claims.cost}, but the coloring costs ${cost}`;
  return boundFault(instance, costing, claims, cost) ?? repackingFault(instance, costing, claims);
}
