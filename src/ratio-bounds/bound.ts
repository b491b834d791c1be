import type { AlgorithmIdentity } from '../algorithms/algorithm.js';
import { toRational } from '../model/exact-number.js';
import { approximate, integer, type Rational } from '../model/rational.js';
import type { Facts } from './facts.js';
import { parseFormula, type Formula } from './formula.js';

/** A claim that an algorithm's cost is never more than a formula allows. */
export interface Bound {
  readonly id: string;
  readonly source: 'paper' | 'project' | 'user';
  /** How tables cite it. */
  readonly label: string;
  /** Which part of that theorem it is. */
  readonly case?: string;
  /** The built-in algorithms that it is about, by name. */
  readonly algorithms: readonly string[];
  /** Set if it holds for every algorithm of a kind, a user's too. */
  readonly kind?: AlgorithmIdentity['kind'];
  applies(facts: Facts): boolean;
  /** The finite form, by which each instance is judged. */
  readonly formula: string;
  /** The asymptotic ratio. It says nothing of one instance, and is only shown. */
  readonly ratio?: string;
  /** Set where the bound is on one pass of Three-Pass-Greedy, counted from 1. */
  readonly pass?: number;
}

export function isAbout(bound: Bound, { name, kind }: AlgorithmIdentity): boolean {
  return bound.kind === kind || bound.algorithms.includes(name);
}

/** A bound that a user states for an algorithm. */
export function conjecture(algorithm: string, formula: string): Bound {
  return {
    id: 'conjecture',
    source: 'user',
    label: 'claimed',
    algorithms: [algorithm],
    applies: () => true,
    formula,
  };
}

const parsed = new Map<string, Formula>();
/** A study asks for the same few values again and again. */
const values = new Map<string, Rational>();
const MOST_VALUES = 50_000;

/** A formula's exact value for an instance and its optimum. */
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

export function asymptoticRatio(bound: Bound | undefined, facts: Facts): number | undefined {
  return bound?.ratio === undefined ? undefined : approximate(evaluate(bound.ratio, facts, 1));
}
