import { compareRationals, type Rational } from '../../rational.js';

export const lower = (a: Rational, b: Rational): Rational => (compareRationals(a, b) <= 0 ? a : b);

export const higher = (a: Rational, b: Rational): Rational => (compareRationals(a, b) >= 0 ? a : b);
