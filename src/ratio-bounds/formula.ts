// Parses formulas such as "(2 - h/k) opt + 1". They are evaluated exactly, and never run as code.
import { at, InputError, quote, unknownName } from '../model/errors.js';
import { parseExact, toRational } from '../model/exact-number.js';
import { enforceLimit } from '../model/limits.js';
import {
  add,
  approximate,
  ceil,
  compareRationals,
  divide,
  floor,
  integer,
  multiply,
  subtract,
  ZERO,
  type Rational,
} from '../model/rational.js';

const VARIABLES: readonly string[] = ['opt', 'k', 'h', 'd', 'n'];
/** Gets the value of each name that the formula uses. */
export type Formula = (values: Readonly<Record<string, Rational>>) => Rational;

const MOST_CHARACTERS = 500;
/** A number, a name, or any other character. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|\S/gi;
const BILLION = 1e9;

/** An irrational value is rounded up in its ninth decimal, so that rounding cannot make an upper bound seem violated. */
function roundedUp(apply: (value: number) => number): (args: Rational[]) => Rational {
  return ([value]) => {
    const result = apply(approximate(value));
    if (!Number.isFinite(result)) throw new InputError(`a function has no value at ${approximate(value)}`);
    return Number.isInteger(result)
      ? integer(result)
      : { num: BigInt(Math.ceil(result * BILLION + 0.5)), den: BigInt(BILLION) };
  };
}

/** The function y(d) of the proofs: the root above 1 of y - ln y = d + 1. The iteration falls toward it. */
function y(d: number): number {
  let root = 2 * d + 2;
  for (let step = 0; step < 60; step++) root = d + 1 + Math.log(root);
  return root;
}

const FUNCTIONS: Record<string, (args: Rational[]) => Rational> = {
  min: (args) => args.reduce((a, b) => (compareRationals(a, b) <= 0 ? a : b)),
  max: (args) => args.reduce((a, b) => (compareRationals(a, b) >= 0 ? a : b)),
  floor: ([value]) => integer(floor(value)),
  ceil: ([value]) => integer(ceil(value)),
  ln: roundedUp(Math.log),
  sqrt: roundedUp(Math.sqrt),
  y: roundedUp(y),
};

function safeDivide(a: Rational, b: Rational): Rational {
  if (b.num === 0n) throw new InputError('it divides by zero');
  return divide(a, b);
}

function power(base: Rational, { num, den }: Rational): Rational {
  if (num % den !== 0n || num < 0n) throw new InputError('an exponent must be a whole number from 0');
  const exponent = num / den;
  enforceLimit('exponent', Number(exponent));
  enforceLimit('digits', (`${base.num}${base.den}`.length * Number(exponent)) / 4);
  return { num: base.num ** exponent, den: base.den ** exponent };
}

function combine(left: Formula, operator: (a: Rational, b: Rational) => Rational, right: Formula): Formula {
  return (values) => operator(left(values), right(values));
}

/** Recursive descent, from sums down to numbers. */
function parse(text: string, variables: readonly string[]): Formula {
  if (text.length > MOST_CHARACTERS)
    throw new InputError(`over the limit of ${MOST_CHARACTERS} characters; simplify it`);
  const tokens: string[] = text.replaceAll('**', '^').match(TOKEN) ?? [];

  /** Consumes the next token if it is this one. */
  function take(token: string): boolean {
    if (tokens[0] !== token) return false;
    tokens.shift();
    return true;
  }

  /** The arguments after an opening bracket, and the closing one. */
  function bracketed(mayBeSeveral: boolean): Formula[] {
    const args = [sum()];
    while (mayBeSeveral && take(',')) args.push(sum());
    if (!take(')')) throw new InputError('a closing bracket is missing');
    return args;
  }

  function sum(): Formula {
    let formula = product();
    for (;;) {
      if (take('+')) formula = combine(formula, add, product());
      else if (take('-')) formula = combine(formula, subtract, product());
      else return formula;
    }
  }

  function product(): Formula {
    let formula = factor();
    for (;;) {
      // As in print, "8 opt" is a product.
      const isImplied = /^[a-z(]/i.test(tokens[0] ?? '');
      if (isImplied || take('*')) formula = combine(formula, multiply, factor());
      else if (take('/')) formula = combine(formula, safeDivide, factor());
      else return formula;
    }
  }

  function factor(): Formula {
    if (take('-')) return combine(() => ZERO, subtract, factor());
    const base = atom();
    return take('^') ? combine(base, power, factor()) : base;
  }

  function atom(): Formula {
    const token = tokens.shift();
    if (token === undefined) throw new InputError('it ends too early');
    if (token === '(') return bracketed(false)[0];
    if (/^\.?\d/.test(token)) {
      const constant = toRational(parseExact(token));
      return () => constant;
    }
    if (variables.includes(token)) return (values) => values[token];
    if (/^[a-z_]/i.test(token)) return call(token);
    throw new InputError(`unexpected ${quote(token)}`);
  }

  function call(name: string): Formula {
    if (!Object.hasOwn(FUNCTIONS, name))
      throw new InputError(unknownName('name', name, [...variables, ...Object.keys(FUNCTIONS)]));
    if (!take('(')) throw new InputError(`${name} needs brackets`);
    const args = bracketed(name === 'min' || name === 'max');
    return (values) => FUNCTIONS[name](args.map((arg) => arg(values)));
  }

  const whole = sum();
  if (tokens.length > 0) throw new InputError(`unexpected ${quote(tokens[0])}`);
  return whole;
}

/** `what` names the formula in error messages. */
export function parseFormula(text: string, variables = VARIABLES, what = 'the bound'): Formula {
  const place = `${what} ${quote(text)}`;
  const formula = at(place, () => parse(text, variables));
  return (values) => at(place, () => formula(values));
}
