// The steps of the proofs of U1, U2 and U4. No instance comes near those bounds, but single requests do come near these.
import { toRational } from '../../model/exact-number.js';
import type { Instance, Request } from '../../model/instance.js';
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
} from '../../model/rational.js';
import { resourcesOf } from '../../model/resources.js';
import { range } from '../../model/arrays.js';
import { type Bound, evaluate } from '../../ratio-bounds/bound.js';
import type { Facts } from '../../ratio-bounds/facts.js';

export interface Lemma extends Bound {
  /** The highest color that First-Color may give a request, if the lemma speaks of it. */
  highestColor(shares: readonly Rational[], opt: number, facts: Facts): number | undefined;
}

/** A request's share of each resource that it uses: in Problems 5 and 7, w and then g. */
export function sharesOf(instance: Instance, request: Request): Rational[] {
  const { width, amount, capacity } = resourcesOf(instance, request.weights?.length);
  const shares = range(width).map((slot) =>
    divide(toRational(amount(request, slot)), toRational(capacity(request, slot))),
  );
  // A category's limit above k is as good as k.
  return instance.problem === 'weighted' && width === 2 && compareRationals(shares[1], shares[0]) < 0
    ? [shares[0], shares[0]]
    : shares;
}

const ONE = integer(1);
const part = (den: bigint): Rational => ({ num: 1n, den });
const isAtMost = (share: Rational, den: bigint): boolean => compareRationals(share, part(den)) <= 0;
const common = { source: 'project', algorithms: ['first-color'] } as const;
const isWeighted = ({ problem }: Facts): boolean => problem === 'weighted';

export const LEMMAS: readonly Lemma[] = [
  {
    ...common,
    id: 'lemma-size',
    label: 'Size lemma',
    applies: ({ problem }) => problem !== 'bounded',
    formula: 'color <= 1 + (d - 1) opt + opt/(1 - s), if its d shares sum to s < 1',
    highestColor(shares: readonly Rational[], opt: number): number | undefined {
      const room = subtract(ONE, shares.reduce(add, ZERO));
      return room.num > 0n
        ? 1 + (shares.length - 1) * opt + Number(floor(divide(integer(opt), room)))
        : undefined;
    },
  },
  {
    ...common,
    id: 'lemma-u2-small',
    label: 'Bound U2, step 1',
    applies: isWeighted,
    formula: 'color <= ceil((4/3 + t) opt) if g <= 1/4, and ceil((2 + t) opt) if g <= 1/2',
    highestColor([w, g = w]: readonly Rational[], opt: number): number | undefined {
      if (g.num === 0n || !isAtMost(g, 2n)) return undefined;
      const p = divide(w, g);
      const t = divide(subtract(ONE, p), subtract(ONE, multiply(p, part(2n))));
      return Number(
        ceil(multiply(add(isAtMost(g, 4n) ? { num: 4n, den: 3n } : integer(2), t), integer(opt))),
      );
    },
  },
  {
    ...common,
    id: 'lemma-u2-medium',
    label: 'Bound U2, step 4',
    applies: isWeighted,
    formula: 'color <= 5 opt if w <= 1/2',
    highestColor: ([w], opt) => (isAtMost(w, 2n) ? 5 * opt : undefined),
  },
  {
    ...common,
    id: 'lemma-u4',
    label: 'Bound U4, step 1',
    applies: ({ problem }) => problem === 'double-weighted',
    formula: 'color <= (3 + y(1)) opt + 1 if w <= 1/2',
    highestColor: ([w], opt, facts) =>
      isAtMost(w, 2n) ? Number(floor(evaluate('(3 + y(1)) opt + 1', facts, opt))) : undefined,
  },
];

export const isLemma = (bound: Bound): bound is Lemma => 'highestColor' in bound;
