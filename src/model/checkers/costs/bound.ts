// A lower bound on the cost of some colorings. If there are none, it is above every number.
import { compareRationals, type Rational } from '../../rational.js';

export type Bound = Rational | 'no coloring';

export function lower(a: Bound, b: Bound): Bound {
  if (a === 'no coloring') return b;
  if (b === 'no coloring') return a;
  return compareRationals(a, b) <= 0 ? a : b;
}
