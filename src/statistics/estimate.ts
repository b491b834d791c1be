// A mean with its 95% confidence interval, from values that may be brackets and may depend on each other.
import { groupBy, sum } from '../model/arrays.js';
import { marginOf } from './margin.js';
import { isOpen, type Span } from './span.js';

/** A measured value, or its bracket. */
export interface Observation extends Span {
  /** Such as a seed. Units are independent; the observations of one unit are not, and count as one by their mean. */
  readonly unit: string;
}

export interface Estimate {
  readonly mean: Span;
  /** The 95% confidence interval, where the units are enough for one. */
  readonly interval?: Span;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function meanSpan(spans: readonly Span[]): Span {
  return { lower: mean(spans.map(({ lower }) => lower)), upper: mean(spans.map(({ upper }) => upper)) };
}

function meansByUnit(observations: readonly Observation[]): Span[] {
  return [...groupBy(observations, ({ unit }) => unit).values()].map(meanSpan);
}

/**
 * With brackets, the interval runs from the lower limit of their lower ends to the upper limit of their upper ends.
 * It is cut off at `least`, the least value that is possible.
 */
export function estimate(observations: readonly Observation[], { least = -Infinity } = {}): Estimate {
  const center = meanSpan(observations);
  const units = meansByUnit(observations);
  const marginAbove = marginOf(units.map(({ upper }) => upper));
  const marginBelow = units.some(isOpen) ? marginOf(units.map(({ lower }) => lower)) : marginAbove;
  // If the units differ in size, their mean is not that of the observations. The interval holds both.
  const centerOfUnits = meanSpan(units);
  const lower = Math.max(least, Math.min(center.lower, centerOfUnits.lower - marginBelow));
  const upper = Math.max(center.upper, centerOfUnits.upper + marginAbove);
  return Number.isFinite(upper - lower) ? { mean: center, interval: { lower, upper } } : { mean: center };
}
