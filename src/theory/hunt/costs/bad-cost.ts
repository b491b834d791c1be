// What a hunt for busy time or fire-ups reports of an instance.
import { fromRational, toFloat, type Exact } from '../../../model/exact-number.js';
import type { Instance } from '../../../model/instance.js';
import type { ExactSpan, Span } from '../../../statistics/span.js';
import { muOf } from '../../durations.js';

/** An instance on which an algorithm has much busy time, or a high cost with fire-ups. */
export interface BadCost {
  /** The algorithm's cost. While the hunt runs, it is the nearest float. */
  readonly cost: Exact;
  /** The least cost lies in this bracket, and is proven if the ends are equal. While the hunt runs, it is not sought. */
  readonly least: ExactSpan;
  /** `cost` over the upper end of `least`. */
  readonly ratio: number;
  /** The instance's longest duration over its shortest. */
  readonly mu: Exact;
  /** For a randomised algorithm, `cost` and `ratio` are means over so many seeds that the search did not use. */
  readonly seeds?: number;
  /** The 95% confidence interval of that ratio. */
  readonly interval?: Span;
  /** The worst of those runs. */
  readonly worstRun?: {
    /** What it cost. */
    readonly cost: Exact;
    /** The seed that repeats it. */
    readonly seed: number;
  };
  /** The instance. Its `knownAssignment` costs the upper end of `least`. */
  readonly instance: Instance;
}

export function badCostOf(instance: Instance, cost: Exact, least: ExactSpan): BadCost {
  const ratio = toFloat(cost) / toFloat(least.upper);
  return { cost, least, ratio, mu: fromRational(muOf(instance)), instance };
}
