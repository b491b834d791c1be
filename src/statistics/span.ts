/** A value that is known only to lie from `lower` to `upper`, such as an optimum that is not proven. */
export interface Span {
  /** The value is at least this. */
  readonly lower: number;
  /** The value is at most this. */
  readonly upper: number;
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
