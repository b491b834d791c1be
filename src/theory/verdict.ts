import { toRational } from '../model/exact-number.js';
import { approximate, floor, integer, type Rational } from '../model/rational.js';
import type { Span } from '../statistics/span.js';
import type { Bound } from './bounds.js';
import type { Facts } from './facts.js';
import { parseFormula, type Formula } from './formula.js';

/** `none`: no theorem covers the pairing. `undecided`: it depends on where in its bracket the optimum lies. */
export type Verdict = 'holds' | 'violated' | 'undecided' | 'none';

const parsed = new Map<string, Formula>();
/** A study asks for the same few values again and again. */
const values = new Map<string, Rational>();
const MOST_VALUES = 50_000;

export function evaluate(formula: string, { k, h, d, n }: Facts, opt: number): Rational {
  if (!parsed.has(formula)) parsed.set(formula, parseFormula(formula));
  const key = `${formula} ${opt} ${k} ${h} ${d} ${n}`;
  if (values.has(key)) return values.get(key)!;
  if (values.size === MOST_VALUES) values.clear();
  const value = parsed.get(formula)!({
    opt: toRational(opt),
    k: toRational(k),
    h: toRational(h),
    d: integer(d),
    n: integer(n),
  });
  values.set(key, value);
  return value;
}

/** The most colors that a bound allows at an optimum, or for a schedule the longest makespan. */
export function allowedColors(bound: Bound, facts: Facts, opt: number): number {
  const value = evaluate(bound.formula, facts, opt);
  return facts.servers === undefined ? Number(floor(value)) : approximate(value);
}

export function asymptoticRatio(bound: Bound | undefined, facts: Facts): number | undefined {
  return bound?.ratio === undefined ? undefined : approximate(evaluate(bound.ratio, facts, 1));
}

/** The verdict on a statement about the optimum, which counts only if it is the same over the whole bracket. */
export function verdictOver({ lower, upper }: Span, isTrue: (opt: number) => boolean): Verdict {
  const first = isTrue(lower);
  for (let opt = lower + 1; opt <= upper; opt++) if (isTrue(opt) !== first) return 'undecided';
  return first ? 'holds' : 'violated';
}

/** Makespans are floats here, so a violation must be more than their rounding. */
function judgeMakespan(bound: Bound, facts: Facts, makespan: number, { lower, upper }: Span): Verdict {
  const [low, high] = [lower, upper].map((opt) => makespan <= (1 + 1e-12) * allowedColors(bound, facts, opt));
  return low !== high ? 'undecided' : low ? 'holds' : 'violated';
}

export function judge(bound: Bound | undefined, facts: Facts, colors: number, optimum: Span): Verdict {
  if (!bound) return 'none';
  if (facts.servers !== undefined) return judgeMakespan(bound, facts, colors, optimum);
  // Finite forms such as 2 opt - 1 speak of instances with at least one request.
  return facts.n === 0 ? 'holds' : verdictOver(optimum, (opt) => colors <= allowedColors(bound, facts, opt));
}

export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  return (
    (['violated', 'undecided', 'holds'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'none'
  );
}

/** The bracket of colors / opt. An empty instance has ratio 1. */
export function ratioOf(colors: number, { lower, upper }: Span): Span {
  return upper === 0 ? { lower: 1, upper: 1 } : { lower: colors / upper, upper: colors / lower };
}
