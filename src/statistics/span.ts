import { compareExact, toFloat, type Exact } from '../model/exact-number.js';

/** A value that is known only to lie from `lower` to `upper`, such as an optimum that is not proven. */
export interface Span {
  /** The value is at least this. */
  readonly lower: number;
  /** The value is at most this. */
  readonly upper: number;
}

/** A span with exact ends. */
export interface ExactSpan {
  /** The value is at least this. */
  readonly lower: Exact;
  /** The value is at most this. */
  readonly upper: Exact;
}

/** Whether the value is known. */
export const isExactlyClosed = ({ lower, upper }: ExactSpan): boolean => compareExact(lower, upper) === 0;

/** In floats. Ends that differ stay apart and in order, so that rounding never closes a bracket. */
export function approximateSpan(span: ExactSpan): Span {
  const order = compareExact(span.lower, span.upper);
  const lower = toFloat(span.lower);
  const upper = toFloat(span.upper);
  if (Math.sign(lower - upper) === order) return { lower, upper };
  return { lower: upper + order * Math.abs(upper) * Number.EPSILON, upper };
}

export const exactly = (value: number): Span => ({ lower: value, upper: value });

/** Whether the value is known. */
export const isClosed = ({ lower, upper }: Span): boolean => lower === upper;

/** Whether it is a true bracket. A span whose lower bound is refuted is neither open nor closed. */
export const isOpen = ({ lower, upper }: Span): boolean => lower < upper;

/** Where the largest of some values lies. */
export function largestSpan(spans: readonly Span[]): Span {
  return spans.reduce((a, b) => ({ lower: Math.max(a.lower, b.lower), upper: Math.max(a.upper, b.upper) }));
}
