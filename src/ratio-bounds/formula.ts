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

const VARIABLES = ['opt', 'k', 'h', 'd', 'n'] as const;
/** Gets the value of each name that the formula uses. */
export type Formula = (values: Readonly<Record<string, Rational>>) => Rational;

type Operator = (left: Rational, right: Rational) => Rational;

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
const TAKE_SEVERAL_ARGUMENTS = ['min', 'max'];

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

function combine(left: Formula, operator: Operator, right: Formula): Formula {
  return (values) => operator(left(values), right(values));
}

/** Recursive descent, from sums down to numbers. */
class Parser {
  private readonly tokens: string[];

  constructor(
    text: string,
    private readonly variables: readonly string[],
  ) {
    if (text.length > MOST_CHARACTERS)
      throw new InputError(`over the limit of ${MOST_CHARACTERS} characters; simplify it`);
    this.tokens = text.replaceAll('**', '^').match(TOKEN) ?? [];
  }

  whole(): Formula {
    const formula = this.sum();
    if (this.tokens.length > 0) throw new InputError(`unexpected ${quote(this.tokens[0])}`);
    return formula;
  }

  /** Consumes the next token if it is this one. */
  private take(token: string): boolean {
    if (this.tokens[0] !== token) return false;
    this.tokens.shift();
    return true;
  }

  private closeBracket(): void {
    if (!this.take(')')) throw new InputError('a closing bracket is missing');
  }

  private sum(): Formula {
    let formula = this.product();
    for (;;) {
      if (this.take('+')) formula = combine(formula, add, this.product());
      else if (this.take('-')) formula = combine(formula, subtract, this.product());
      else return formula;
    }
  }

  private product(): Formula {
    let formula = this.factor();
    for (;;) {
      // As in print, "8 opt" is a product.
      const isImplied = /^[a-z(]/i.test(this.tokens[0] ?? '');
      if (isImplied || this.take('*')) formula = combine(formula, multiply, this.factor());
      else if (this.take('/')) formula = combine(formula, safeDivide, this.factor());
      else return formula;
    }
  }

  private factor(): Formula {
    if (this.take('-')) return combine(() => ZERO, subtract, this.factor());
    const base = this.atom();
    return this.take('^') ? combine(base, power, this.factor()) : base;
  }

  private atom(): Formula {
    const token = this.tokens.shift();
    if (token === undefined) throw new InputError('it ends too early');
    if (token === '(') {
      const inside = this.sum();
      this.closeBracket();
      return inside;
    }
    if (/^\.?\d/.test(token)) {
      const constant = toRational(parseExact(token));
      return () => constant;
    }
    if (this.variables.includes(token)) return (values) => values[token];
    if (/^[a-z_]/i.test(token)) return this.call(token);
    throw new InputError(`unexpected ${quote(token)}`);
  }

  private call(name: string): Formula {
    if (!Object.hasOwn(FUNCTIONS, name))
      throw new InputError(unknownName('name', name, [...this.variables, ...Object.keys(FUNCTIONS)]));
    if (!this.take('(')) throw new InputError(`${name} needs brackets`);
    const args = [this.sum()];
    while (TAKE_SEVERAL_ARGUMENTS.includes(name) && this.take(',')) args.push(this.sum());
    this.closeBracket();
    return (values) => FUNCTIONS[name](args.map((arg) => arg(values)));
  }
}

/** `what` names the formula in error messages. */
export function parseFormula(
  text: string,
  variables: readonly string[] = VARIABLES,
  what = 'the bound',
): Formula {
  const place = `${what} ${quote(text)}`;
  const formula = at(place, () => new Parser(text, variables).whole());
  return (values) => at(place, () => formula(values));
}
