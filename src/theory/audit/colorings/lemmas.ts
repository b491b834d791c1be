// Steps of the proofs of U1, U2 and U4, in docs/proofs/upper-bounds.md. Each limits the color that First-Color gives one
// request. No instance comes near those bounds, but single requests do come near these, so a slip would show here.
// A request's share of the server is w, and its share of its category's limit is g.
import { range } from '../../../model/arrays.js';
import { toRational } from '../../../model/exact-number.js';
import type { Assignment, Instance, Request } from '../../../model/instance.js';
import {
  add,
  ceil,
  compareRationals,
  divide,
  floor,
  integer,
  multiply,
  subtract,
  ZERO,
  type Rational,
} from '../../../model/rational.js';
import { resourcesOf } from '../../../model/resources.js';
import { evaluate, type Bound } from '../../../ratio-bounds/bound.js';
import type { Facts } from '../../../ratio-bounds/facts.js';

/** A request's share of each resource that it uses: in Problems 5 and 7, w and then g. */
type Shares = readonly Rational[];

/** Its `formula` is only shown. */
interface Lemma extends Bound {
  /** Infinity if the lemma does not speak of a request with these shares. */
  highestColor(shares: Shares, opt: number, facts: Facts): number;
}

export const isLemma = (bound: Bound): bound is Lemma => 'highestColor' in bound;

const ONE = integer(1);
const HALF: Rational = { num: 1n, den: 2n };
const QUARTER: Rational = { num: 1n, den: 4n };
const FOUR_THIRDS: Rational = { num: 4n, den: 3n };
const isAtMost = (a: Rational, b: Rational): boolean => compareRationals(a, b) <= 0;

function sharesOf(instance: Instance, request: Request): Shares {
  const { width, amount, capacity } = resourcesOf(instance, request.weights?.length);
  const shares = range(width).map((slot) =>
    divide(toRational(amount(request, slot)), toRational(capacity(request, slot))),
  );
  const [w, g] = shares;
  // A category's limit above k is as good as k.
  const isLimitAboveK = instance.problem === 'weighted' && width === 2 && !isAtMost(w, g);
  return isLimitAboveK ? [w, w] : shares;
}

export function keepsToLemma(
  lemma: Lemma,
  instance: Instance,
  colors: Assignment,
  opt: number,
  facts: Facts,
): boolean {
  return instance.requests.every(
    (request, index) => colors[index] <= lemma.highestColor(sharesOf(instance, request), opt, facts),
  );
}

const ON_FIRST_COLOR = { source: 'project', algorithms: ['first-color'] } as const;

export const LEMMAS: readonly Lemma[] = [
  {
    ...ON_FIRST_COLOR,
    id: 'lemma-size',
    label: 'Size lemma',
    applies: ({ problem }) => problem !== 'bounded',
    formula: 'color <= 1 + (d - 1) opt + opt/(1 - s), if its d shares sum to s < 1',
    highestColor(shares: Shares, opt: number): number {
      const room = subtract(ONE, shares.reduce(add, ZERO));
      if (isAtMost(room, ZERO)) return Infinity;
      return 1 + (shares.length - 1) * opt + Number(floor(divide(integer(opt), room)));
    },
  },
  {
    ...ON_FIRST_COLOR,
    id: 'lemma-u2-small',
    label: 'Bound U2, step 1',
    applies: ({ problem }) => problem === 'weighted',
    formula: 'color <= ceil((4/3 + t) opt) if g <= 1/4, and ceil((2 + t) opt) if g <= 1/2',
    highestColor([w, g = w]: Shares, opt: number): number {
      if (g.num === 0n || !isAtMost(g, HALF)) return Infinity;
      // p = h_c/k, and t = (1 - p)/(1 - p/2).
      const p = divide(w, g);
      const t = divide(subtract(ONE, p), subtract(ONE, multiply(p, HALF)));
      const base = isAtMost(g, QUARTER) ? FOUR_THIRDS : integer(2);
      return Number(ceil(multiply(add(base, t), integer(opt))));
    },
  },
  {
    ...ON_FIRST_COLOR,
    id: 'lemma-u2-medium',
    label: 'Bound U2, step 4',
    applies: ({ problem }) => problem === 'weighted',
    formula: 'color <= 5 opt if w <= 1/2',
    highestColor: ([w], opt) => (isAtMost(w, HALF) ? 5 * opt : Infinity),
  },
  {
    ...ON_FIRST_COLOR,
    id: 'lemma-u4',
    label: 'Bound U4, step 1',
    applies: ({ problem }) => problem === 'double-weighted',
    formula: 'color <= (3 + y(1)) opt + 1 if w <= 1/2',
    highestColor: ([w], opt, facts) =>
      isAtMost(w, HALF) ? Number(floor(evaluate('(3 + y(1)) opt + 1', facts, opt))) : Infinity,
  },
];
