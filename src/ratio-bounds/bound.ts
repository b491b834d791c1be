// A ratio bound limits an algorithm's cost by a formula in the optimum, such as "2 opt - 1".
import type { AlgorithmIdentity } from '../algorithms/algorithm.js';
import { toRational } from '../model/exact-number.js';
import { approximate, integer, type Rational } from '../model/rational.js';
import type { Facts } from './facts.js';
import { parseFormula, type Formula } from './formula.js';

/** A claim that an algorithm's cost is never more than a formula allows. */
export interface Bound {
  /** Its name for `theorems --claim`. */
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
  /** Set if it is proven for a whole family of algorithms, of which the built-in ones are examples. */
  readonly family?: 'any greedy' | 'any list order';
  applies(facts: Facts): boolean;
  /** The highest cost that it allows on one instance, in opt, k, h, d and n. */
  readonly formula: string;
  /** The asymptotic ratio. It says nothing of one instance, and is only shown. */
  readonly ratio?: string;
  /** Set where the bound is on one pass of Three-Pass-Greedy, counted from 1. */
  readonly pass?: number;
}

export function isAbout(bound: Bound, { name, kind }: AlgorithmIdentity): boolean {
  return bound.kind === kind || bound.algorithms.includes(name);
}

export type Citation = Pick<Bound, 'id' | 'source' | 'label'>;

export function inPaper(label: string, id = label.toLowerCase().replace(' ', '-')): Citation {
  return { id, source: 'paper', label };
}

/** What this project proves in docs/proofs/. */
export function ours(label: string, id = label.toLowerCase().replace(' ', '-')): Citation {
  return { id, source: 'project', label };
}

/** The bound "ratio opt", followed by any terms that do not grow with the optimum. */
export function timesOpt(ratio: string, terms = ''): Pick<Bound, 'formula' | 'ratio'> {
  const factor = / [+-] /.test(ratio) ? `(${ratio})` : ratio;
  return { formula: `${factor} opt ${terms}`.trimEnd(), ratio };
}

const CLAIMED: Citation = { id: 'conjecture', source: 'user', label: 'claimed' };

/** A bound that a user states for an algorithm. */
export function conjecture(algorithm: string, formula: string): Bound {
  return { ...CLAIMED, algorithms: [algorithm], applies: () => true, formula };
}

// A study asks for the same few values again and again.
const parsed = new Map<string, Formula>();
const values = new Map<string, Rational>();
const MOST_VALUES = 50_000;

/** A formula's exact value for an instance and its optimum. */
export function evaluate(formula: string, { k, h, d, n }: Facts, opt: number): Rational {
  const key = `${formula} ${opt} ${k} ${h} ${d} ${n}`;
  const known = values.get(key);
  if (known) return known;
  if (values.size === MOST_VALUES) values.clear();
  if (!parsed.has(formula)) parsed.set(formula, parseFormula(formula));
  const limits = { k: toRational(k), h: toRational(h) };
  const value = parsed.get(formula)!({ ...limits, opt: toRational(opt), d: integer(d), n: integer(n) });
  values.set(key, value);
  return value;
}

export function asymptoticRatio(bound: Bound | undefined, facts: Facts): number | undefined {
  return bound?.ratio === undefined ? undefined : approximate(evaluate(bound.ratio, facts, 1));
}
