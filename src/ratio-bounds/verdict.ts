// Which bounds apply to a run, and whether the run keeps to them.
import type { AlgorithmIdentity } from '../algorithms/algorithm.js';
import { bestBy } from '../model/arrays.js';
import { approximate, floor } from '../model/rational.js';
import type { Span } from '../statistics/span.js';
import { asymptoticRatio, conjecture, evaluate, isAbout, type Bound } from './bound.js';
import type { Facts } from './facts.js';

/**
 * Whether a run keeps to its bound. `undecided`: that depends on where in its bracket the optimum lies. `none`: no
 * theorem covers this algorithm on this instance.
 */
export type Verdict = 'holds' | 'violated' | 'undecided' | 'none';

/** What is proven about the cost of one objective. */
export interface Theorems {
  readonly bounds: readonly Bound[];
  /** If costs are whole numbers, a bound is rounded down. Otherwise they are floats. */
  readonly hasWholeCosts: boolean;
}

/** A violation by a cost that is a float must be more than its rounding. */
const FLOAT_MARGIN = 1 + 1e-12;

/** The highest cost that a bound allows at an optimum. */
export function allowedCost(theorems: Theorems, bound: Bound, facts: Facts, opt: number): number {
  const value = evaluate(bound.formula, facts, opt);
  return theorems.hasWholeCosts ? Number(floor(value)) : approximate(value);
}

function provenBounds({ bounds }: Theorems, algorithm: AlgorithmIdentity, facts: Facts): Bound[] {
  return bounds.filter((bound) => !bound.pass && isAbout(bound, algorithm) && bound.applies(facts));
}

/** The paper's bound, or the one of ours with the least asymptotic ratio. */
export function provenBound(
  theorems: Theorems,
  algorithm: AlgorithmIdentity,
  facts: Facts,
  source: 'paper' | 'project',
): Bound | undefined {
  const own = provenBounds(theorems, algorithm, facts).filter((bound) => bound.source === source);
  if (source === 'paper' || own.length === 0) return own[0];
  return bestBy(own, (bound) => -asymptoticRatio(bound, facts)!);
}

/** The bound that tables show: the one that the algorithm claims for itself, or else the paper's, or else ours. */
export function boundFor(theorems: Theorems, algorithm: AlgorithmIdentity, facts: Facts): Bound | undefined {
  if (algorithm.claim !== undefined) return conjecture(algorithm.name, algorithm.claim);
  const inThePaper = provenBound(theorems, algorithm, facts, 'paper');
  return inThePaper ?? provenBound(theorems, algorithm, facts, 'project');
}

/** The bound that judges a run: of all that apply, the one that allows the least cost at an optimum. */
export function boundInForce(
  theorems: Theorems,
  algorithm: AlgorithmIdentity,
  facts: Facts,
  opt: number,
): Bound | undefined {
  if (algorithm.claim !== undefined) return conjecture(algorithm.name, algorithm.claim);
  const bounds = provenBounds(theorems, algorithm, facts);
  if (bounds.length < 2) return bounds[0];
  return bestBy(bounds, (bound) => -allowedCost(theorems, bound, facts, Math.max(1, opt)));
}

/** Decides a statement only if it comes out the same for every whole number that the optimum may be. */
export function verdictOver({ lower, upper }: Span, isTrue: (opt: number) => boolean): Verdict {
  const first = isTrue(lower);
  for (let opt = lower + 1; opt <= upper; opt++) if (isTrue(opt) !== first) return 'undecided';
  return first ? 'holds' : 'violated';
}

/** Whether a cost keeps to a bound. Which bound that is may depend on the optimum. */
export function judge(
  theorems: Theorems,
  boundAt: (opt: number) => Bound,
  facts: Facts,
  cost: number,
  optimum: Span,
): Verdict {
  // Formulas such as 2 opt - 1 speak of instances with at least one request.
  if (facts.n === 0) return 'holds';
  const allowedAt = (opt: number): number => allowedCost(theorems, boundAt(opt), facts, opt);
  if (theorems.hasWholeCosts) return verdictOver(optimum, (opt) => cost <= allowedAt(opt));
  const holdsAtLower = cost <= FLOAT_MARGIN * allowedAt(optimum.lower);
  const holdsAtUpper = cost <= FLOAT_MARGIN * allowedAt(optimum.upper);
  if (holdsAtLower !== holdsAtUpper) return 'undecided';
  return holdsAtLower ? 'holds' : 'violated';
}

/** Judges a run by the bound in force. */
export function verdictOn(
  theorems: Theorems,
  algorithm: AlgorithmIdentity,
  facts: Facts,
  cost: number,
  optimum: Span,
): Verdict {
  if (!boundFor(theorems, algorithm, facts)) return 'none';
  return judge(theorems, (opt) => boundInForce(theorems, algorithm, facts, opt)!, facts, cost, optimum);
}

export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  const worstFirst = ['violated', 'undecided', 'holds'] as const;
  return worstFirst.find((verdict) => verdicts.includes(verdict)) ?? 'none';
}

/** The bracket of cost / opt. An empty instance has ratio 1. */
export function ratioOf(cost: number, { lower, upper }: Span): Span {
  return upper === 0 ? { lower: 1, upper: 1 } : { lower: cost / upper, upper: cost / lower };
}
