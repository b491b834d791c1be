/** A fraction with a positive denominator, not always in lowest terms. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Rational = { num: 0n, den: 1n };

/** Making a BigInt is slow, and most limits, weights and times are small. */
const SMALL = Array.from({ length: 4096 }, (_, value): Rational => ({ num: BigInt(value), den: 1n }));

/** `value` must be whole. */
export function integer(value: number | bigint): Rational {
  const isSmall = typeof value === 'number' && value >= 0 && value < SMALL.length;
  return isSmall ? SMALL[value] : { num: BigInt(value), den: 1n };
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a < 0n ? -a : a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

export function reduce({ num, den }: Rational): Rational {
  const divisor = gcd(num, den);
  return { num: num / divisor, den: den / divisor };
}

export function add(a: Rational, b: Rational): Rational {
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  const den = lcm(a.den, b.den);
  return { num: a.num * (den / a.den) + b.num * (den / b.den), den };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, { num: -b.num, den: b.den });
}

export function multiply(a: Rational, b: Rational): Rational {
  return { num: a.num * b.num, den: a.den * b.den };
}

/** The caller makes sure that `b` is not zero. */
export function divide(a: Rational, b: Rational): Rational {
  const sign = b.num < 0n ? -1n : 1n;
  return { num: sign * a.num * b.den, den: sign * a.den * b.num };
}

/** -1, 0 or 1, as a is below, equal to or above b. */
export function compareRationals(a: Rational, b: Rational): number {
  const difference = a.den === b.den ? a.num - b.num : a.num * b.den - b.num * a.den;
  if (difference < 0n) return -1;
  return difference > 0n ? 1 : 0;
}

export const lesser = (a: Rational, b: Rational): Rational => (compareRationals(a, b) <= 0 ? a : b);

export const greater = (a: Rational, b: Rational): Rational => (compareRationals(a, b) >= 0 ? a : b);

export function floor({ num, den }: Rational): bigint {
  return num >= 0n || num % den === 0n ? num / den : num / den - 1n;
}

export function ceil({ num, den }: Rational): bigint {
  return -floor({ num: -num, den });
}

/** A float within a few units in the last place, also where both terms exceed the range of floats. */
export function approximate({ num, den }: Rational): number {
  const top = Number(num);
  const bottom = Number(den);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  // Divides to 20 digits, which is more than a float keeps.
  const shift = Math.max(0, 20 + den.toString().length - num.toString().length);
  return Number(`${(num * 10n ** BigInt(shift)) / den}e-${shift}`);
}
