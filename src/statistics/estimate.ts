import { groupBy, sum } from '../model/arrays.js';
import type { Span } from './span.js';
import { marginOf } from './margin.js';

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** A measured value, or its bracket. Those of one unit depend on each other, and count as one: their mean. */
export interface Observation extends Span {
  readonly unit: string;
}

/** What is known of the values before any is measured. */
export interface Range {
  /** No value is below this. */
  readonly least?: number;
}

export interface Estimate {
  readonly mean: Span;
  /** The 95% confidence interval, where the units are enough for one. A deterministic family has none. */
  readonly interval?: Span;
}

export function meanSpan(spans: readonly Span[]): Span {
  return { lower: mean(spans.map(({ lower }) => lower)), upper: mean(spans.map(({ upper }) => upper)) };
}

export function meansByUnit(observations: readonly Observation[]): Span[] {
  return [...groupBy(observations, ({ unit }) => unit).values()].map(meanSpan);
}

/** The interval runs from the lower limit of the lower ends to the upper limit of the upper ends. */
export function estimate(observations: readonly Observation[], { least = -Infinity }: Range = {}): Estimate {
  const center = meanSpan(observations);
  const units = meansByUnit(observations);
  const hasBrackets = units.some(({ lower, upper }) => lower < upper);
  const marginAbove = marginOf(units.map(({ upper }) => upper));
  const marginBelow = hasBrackets ? marginOf(units.map(({ lower }) => lower)) : marginAbove;
  // Units of unequal sizes have a mean of their own, and the interval holds both.
  const ofUnits = meanSpan(units);
  const lower = Math.max(least, Math.min(center.lower, ofUnits.lower - marginBelow));
  const upper = Math.max(center.upper, ofUnits.upper + marginAbove);
  return Number.isFinite(upper - lower) ? { mean: center, interval: { lower, upper } } : { mean: center };
}

export function largestSpan(spans: readonly Span[]): Span {
  return spans.reduce((a, b) => ({ lower: Math.max(a.lower, b.lower), upper: Math.max(a.upper, b.upper) }));
}
