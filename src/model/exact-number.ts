import { InputError, quote } from './errors.js';
import { enforceLimit } from './limits.js';
import { add, approximate, compareRationals, divide, integer, reduce, subtract } from './rational.js';
import type { Rational } from './rational.js';

/**
 * An exact number, as in an instance file. A `number` stands for the decimal that it prints as, so 0.1 is one tenth.
 * A string holds a decimal or a fraction that no `number` prints as.
 */
export type Exact = number | string;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$/;
/** A float keeps any decimal with at most this many digits. */
const FLOAT_DIGITS = 15;
const PLAIN_DECIMAL = /^-?\d+(?:\.\d+)?$/;

function parseDecimal(text: string, whole: string): Rational {
  const match = DECIMAL.exec(text.trim());
  if (!match) throw new InputError(`${quote(whole)} is not a number`);
  const [, sign, before, after, exponent = '0'] = match;
  enforceLimit('exponent', Math.abs(Number(exponent)));
  const digits = BigInt(sign + before + after);
  const power = Number(exponent) - after.length;
  return power >= 0 ? integer(digits * 10n ** BigInt(power)) : { num: digits, den: 10n ** BigInt(-power) };
}

/** A trace has few different shares, such as "1/48", and each is asked for again and again. */
const fractions = new Map<string, Rational>();
const MOST_FRACTIONS_KEPT = 20_000;

/** Most weights have few decimals, and those need no text: a short decimal that gives a float is what it prints as. */
function asShortDecimal(value: number): Rational | undefined {
  for (let scale = 10; scale <= 1e6; scale *= 10) {
    const digits = Math.round(value * scale);
    const isShort = Math.abs(digits) < 10 ** FLOAT_DIGITS;
    if (isShort && digits / scale === value) return { num: BigInt(digits), den: BigInt(scale) };
  }
  return undefined;
}

export function toRational(value: Exact): Rational {
  if (Number.isSafeInteger(value)) return integer(value as number);
  const short = typeof value === 'number' && asShortDecimal(value);
  if (short) return short;
  const text = String(value);
  const slash = text.indexOf('/');
  if (slash < 0) return parseDecimal(text, text);
  const known = fractions.get(text);
  if (known) return known;
  const top = parseDecimal(text.slice(0, slash), text);
  const bottom = parseDecimal(text.slice(slash + 1), text);
  if (bottom.num <= 0n) throw new InputError(`${quote(text)} needs a positive denominator`);
  const quotient = divide(top, bottom);
  if (fractions.size === MOST_FRACTIONS_KEPT) fractions.clear();
  fractions.set(text, quotient);
  return quotient;
}

function printsAs(float: number, value: Rational): boolean {
  return Number.isFinite(float) && compareRationals(toRational(float), value) === 0;
}

/** The `number` that prints as this value if there is one, and otherwise a string. */
export function fromRational(value: Rational): Exact {
  const float = approximate(value);
  if (printsAs(float, value)) return float;
  const { num, den } = reduce(value);
  return den === 1n ? `${num}` : `${num}/${den}`;
}

export function fraction(num: number, den: number): Exact {
  return fromRational({ num: BigInt(num), den: BigInt(den) });
}

/** Reads a decimal or a fraction without losing a digit. */
export function parseExact(text: string): Exact {
  // Adding 0 turns -0 into 0.
  if (text.length <= FLOAT_DIGITS && PLAIN_DECIMAL.test(text)) return Number(text) + 0;
  enforceLimit('digits', text.length);
  const float = Number(text);
  if (Number.isFinite(float) && String(float) === text) return float;
  const value = toRational(text);
  if (text.includes('/')) return fromRational(value);
  return printsAs(float, value) ? float + 0 : text.trim();
}

/** The nearest float, for display and for estimates. */
export function toFloat(value: Exact): number {
  return typeof value === 'number' ? value : approximate(toRational(value));
}

/** -1, 0 or 1, as a is below, equal to or above b. */
export function compareExact(a: Exact, b: Exact): number {
  if (typeof a !== 'number' || typeof b !== 'number') return compareRationals(toRational(a), toRational(b));
  // Floats are ordered as the decimals that they print as.
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** a + b, or with the sign -1, a - b. */
export function addExact(a: Exact, b: Exact, sign: 1 | -1 = 1): Exact {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
    const whole = (a as number) + sign * (b as number);
    if (Number.isSafeInteger(whole)) return whole;
  }
  const operation = sign > 0 ? add : subtract;
  return fromRational(operation(toRational(a), toRational(b)));
}
