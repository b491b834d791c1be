import { range } from '../model/arrays.js';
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

const LONGEST = 500;

const GRAIN = 1e9;

/** An irrational value is rounded up in its ninth decimal, so that rounding cannot make an upper bound seem violated. */
function roundedUp(apply: (value: number) => number): (args: Rational[]) => Rational {
  return ([value]) => {
    const result = apply(approximate(value));
    if (!Number.isFinite(result)) throw new InputError(`a function has no value at ${approximate(value)}`);
    return Number.isInteger(result)
      ? integer(result)
      : { num: BigInt(Math.ceil(result * GRAIN + 0.5)), den: BigInt(GRAIN) };
  };
}

const FUNCTIONS: Record<string, (args: Rational[]) => Rational> = {
  min: (args) => args.reduce((a, b) => (compareRationals(a, b) <= 0 ? a : b)),
  max: (args) => args.reduce((a, b) => (compareRationals(a, b) >= 0 ? a : b)),
  floor: ([value]) => integer(floor(value)),
  ceil: ([value]) => integer(ceil(value)),
  ln: roundedUp(Math.log),
  sqrt: roundedUp(Math.sqrt),
  // The root above 1 of y - ln y = d + 1. The iteration falls toward it.
  y: roundedUp((d) => range(60).reduce((y) => d + 1 + Math.log(y), 2 * d + 2)),
};

function safeDivide(a: Rational, b: Rational): Rational {
  if (b.num === 0n) throw new InputError('it divides by zero');
  return divide(a, b);
}

function power(base: Rational, { num, den }: Rational): Rational {
  if (num % den !== 0n || num < 0n) throw new InputError('an exponent must be a whole number from 0');
  enforceLimit('exponent', Number(num / den));
  enforceLimit('digits', (`${base.num}${base.den}`.length * Number(num / den)) / 4);
  return { num: base.num ** (num / den), den: base.den ** (num / den) };
}

/** Recursive descent, from sums down to numbers. */
class Parser {
  private readonly tokens: string[];

  constructor(
    text: string,
    private readonly variables: readonly string[],
  ) {
    if (text.length > LONGEST) throw new InputError(`over the limit of ${LONGEST} characters; simplify it`);
    this.tokens = text.replaceAll('**', '^').match(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|\S/gi) ?? [];
  }

  whole(): Formula {
    const formula = this.sum();
    if (this.tokens.length > 0) throw new InputError(`unexpected ${quote(this.tokens[0])}`);
    return formula;
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() !== undefined;
  }

  private chain(operand: () => Formula, operator: () => typeof add | false): Formula {
    let formula = operand();
    for (let next; (next = operator());) {
      const [left, apply, right] = [formula, next, operand()];
      formula = (values) => apply(left(values), right(values));
    }
    return formula;
  }

  private sum(): Formula {
    return this.chain(
      () => this.product(),
      () => (this.take('+') ? add : this.take('-') && subtract),
    );
  }

  /** As in print, "8 opt" is a product. */
  private product(): Formula {
    const implied = (): boolean => /^[a-z(]/i.test(this.tokens[0] ?? '');
    return this.chain(
      () => this.factor(),
      () => (this.take('/') ? safeDivide : (this.take('*') || implied()) && multiply),
    );
  }

  private factor(): Formula {
    if (this.take('-')) {
      const negated = this.factor();
      return (values) => subtract(ZERO, negated(values));
    }
    const base = this.atom();
    if (!this.take('^')) return base;
    const exponent = this.factor();
    return (values) => power(base(values), exponent(values));
  }

  private close<T>(inside: T): T {
    if (!this.take(')')) throw new InputError('a closing bracket is missing');
    return inside;
  }

  private atom(): Formula {
    const token = this.tokens.shift();
    if (token === undefined) throw new InputError('it ends too early');
    if (token === '(') return this.close(this.sum());
    if (/^\.?\d/.test(token)) {
      const constant = toRational(parseExact(token));
      return () => constant;
    }
    if (this.variables.includes(token)) return (values) => values[token];
    if (!/^[a-z_]/i.test(token)) throw new InputError(`unexpected ${quote(token)}`);
    if (!Object.hasOwn(FUNCTIONS, token))
      throw new InputError(unknownName('name', token, [...this.variables, ...Object.keys(FUNCTIONS)]));
    if (!this.take('(')) throw new InputError(`${token} needs brackets`);
    const args = [this.sum()];
    while (/^m/.test(token) && this.take(',')) args.push(this.sum());
    return this.close((values) => FUNCTIONS[token](args.map((arg) => arg(values))));
  }
}

/** Parses arithmetic in opt, k, h, d and n, or in other names. It is evaluated exactly and never run as code. */
export function parseFormula(
  text: string,
  variables: readonly string[] = VARIABLES,
  what = 'the bound',
): Formula {
  const place = `${what} ${quote(text)}`;
  const formula = at(place, () => new Parser(text, variables).whole());
  return (values) => at(place, () => formula(values));
}
