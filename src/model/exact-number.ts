import { InputError, quote } from './errors.js';
import { enforceLimit } from './limits.js';
import { add, approximate, compareRationals, integer, reduce, subtract, type Rational } from './rational.js';

/**
 * An exact number, as in an instance file. A `number` stands for the decimal that it prints as, so 0.1 is one tenth.
 * A string holds a decimal or a fraction that no `number` prints as.
 */
export type Exact = number | string;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$/;
// A float keeps any decimal of at most 15 digits.
const SHORT_DECIMAL = /^-?\d+(?:\.\d+)?$/;

function parseDecimal(text: string, whole: string): Rational {
  const match = DECIMAL.exec(text.trim());
  if (!match) throw new InputError(`${quote(whole)} is not a number`);
  const [, sign, before, after, exponent = '0'] = match;
  enforceLimit('exponent', Math.abs(Number(exponent)));
  const digits = BigInt(sign + before + after);
  const power = Number(exponent) - after.length;
  return power >= 0 ? integer(digits * 10n ** BigInt(power)) : { num: digits, den: 10n ** BigInt(-power) };
}

function parseFraction(text: string, slash: number): Rational {
  const top = parseDecimal(text.slice(0, slash), text);
  const bottom = parseDecimal(text.slice(slash + 1), text);
  if (bottom.num <= 0n) throw new InputError(`${quote(text)} needs a positive denominator`);
  return { num: top.num * bottom.den, den: top.den * bottom.num };
}

/** A trace has few different shares, such as "1/48", and each is asked for again and again. */
const fractions = new Map<string, Rational>();
const MOST_FRACTIONS_KEPT = 20_000;

export function toRational(value: Exact): Rational {
  if (Number.isSafeInteger(value)) return integer(value as number);
  const text = String(value);
  const slash = text.indexOf('/');
  if (slash < 0) return parseDecimal(text, text);
  let known = fractions.get(text);
  if (!known) {
    if (fractions.size === MOST_FRACTIONS_KEPT) fractions.clear();
    fractions.set(text, (known = parseFraction(text, slash)));
  }
  return known;
}

/** The `number` that prints as this value if there is one, and otherwise a string. */
export function fromRational(value: Rational): Exact {
  const float = approximate(value);
  if (Number.isFinite(float) && compareRationals(toRational(float), value) === 0) return float;
  const { num, den } = reduce(value);
  return den === 1n ? `${num}` : `${num}/${den}`;
}

export function fraction(num: number, den: number): Exact {
  return fromRational({ num: BigInt(num), den: BigInt(den) });
}

/** Reads a decimal or a fraction without losing a digit. */
export function parseExact(text: string): Exact {
  if (text.length <= 15 && SHORT_DECIMAL.test(text)) return Number(text) + 0;
  enforceLimit('digits', text.length);
  const float = Number(text);
  if (Number.isFinite(float) && String(float) === text) return float;
  const value = toRational(text);
  if (text.includes('/')) return fromRational(value);
  return Number.isFinite(float) && compareRationals(toRational(float), value) === 0 ? float + 0 : text.trim();
}

/** The nearest float, for display and for estimates. */
export function toFloat(value: Exact): number {
  return typeof value === 'number' ? value : approximate(toRational(value));
}

export function compareExact(a: Exact, b: Exact): number {
  // Floats are ordered as the decimals that they print as.
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  return compareRationals(toRational(a), toRational(b));
}

export function addExact(a: Exact, b: Exact, sign: 1 | -1 = 1): Exact {
  const quick = Number.isSafeInteger(a) && Number.isSafeInteger(b) && (a as number) + sign * (b as number);
  if (Number.isSafeInteger(quick)) return quick as number;
  return fromRational((sign > 0 ? add : subtract)(toRational(a), toRational(b)));
}
