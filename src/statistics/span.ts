/** A value that is known only to lie from `lower` to `upper`, such as an optimum that is not proven. */
export interface Span {
  readonly lower: number;
  readonly upper: number;
}
