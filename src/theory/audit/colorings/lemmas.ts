// Steps of the proofs of U1, U2 and U4, in docs/proofs/upper-bounds.md. Each limits the color that First-Color gives one
// request. No instance comes near those bounds, but single requests do come near these, so a slip would show here.
// A request's share of the server is w, and its share of its category's limit is g.
import { range } from '../../../model/arrays.js';
import type { Assignment, Instance, Request } from '../../../model/instance.js';
import { add, compareRationals, integer, type Rational } from '../../../model/rational.js';
import { exactShare, resourcesOf } from '../../../model/resources.js';
import { ours, type Bound } from '../../../ratio-bounds/bound.js';
import { isBounded, isDoubleWeighted, isWeighted } from '../../../ratio-bounds/facts.js';
import { parseFormula } from '../../../ratio-bounds/formula.js';
import { firstColorOn } from '../../../ratio-bounds/on-servers.js';

/** A request has d shares, whose sum is s. In Problems 5 and 7, they are w and g. */
type Shares = Record<'d' | 's' | 'w' | 'g', Rational>;

/** Whether a request with these shares may have this color. */
type Rule = (color: number, shares: Shares, opt: number) => boolean;

/** Its `formula` is only shown. */
interface Lemma extends Bound {
  readonly rules: readonly Rule[];
}

export const isLemma = (bound: Bound): bound is Lemma => 'rules' in bound;

const HALF: Rational = { num: 1n, den: 2n };
const QUARTER: Rational = { num: 1n, den: 4n };
const isAtMost = (a: Rational, b: Rational): boolean => compareRationals(a, b) <= 0;

function sharesOf(instance: Instance, request: Request): Shares {
  const resources = resourcesOf(instance, request.weights?.length);
  const shares = range(resources.width).map((slot) => exactShare(resources, request, slot));
  // A category's limit above k is as good as k.
  if (instance.problem === 'weighted' && shares[1] && !isAtMost(shares[0], shares[1])) shares[1] = shares[0];
  const [w, g = w] = shares;
  return { d: integer(shares.length), s: shares.reduce(add), w, g };
}

export function keepsToLemma({ rules }: Lemma, instance: Instance, colors: Assignment, opt: number): boolean {
  return instance.requests.every((request, index) => {
    const shares = sharesOf(instance, request);
    return rules.every((rule) => rule(colors[index], shares, opt));
  });
}

function colorAtMost(formula: string, condition: (shares: Shares) => boolean): Rule {
  const highest = parseFormula(formula, ['opt', 'd', 's', 'w', 'g']);
  return (color, shares, opt) =>
    !condition(shares) || isAtMost(integer(color), highest({ opt: integer(opt), ...shares }));
}

/** The proof's t = (1 - p)/(1 - p/2), where p = h_c/k = w/g. */
const T = '(1 - w/g)/(1 - w/g/2)';

export const LEMMAS: readonly Lemma[] = [
  {
    ...ours('Size lemma', 'lemma-size'),
    ...firstColorOn((facts) => !isBounded(facts)),
    formula: 'color <= 1 + (d - 1) opt + opt/(1 - s), if its d shares sum to s < 1',
    rules: [colorAtMost('1 + (d - 1) opt + opt/(1 - s)', ({ s }) => s.num < s.den)],
  },
  {
    ...ours('Bound U2, step 1', 'lemma-u2-small'),
    ...firstColorOn(isWeighted),
    formula: 'color <= ceil((4/3 + t) opt) if g <= 1/4, and ceil((2 + t) opt) if g <= 1/2',
    rules: [
      colorAtMost(`ceil((4/3 + ${T}) opt)`, ({ g }) => g.num > 0n && isAtMost(g, QUARTER)),
      colorAtMost(`ceil((2 + ${T}) opt)`, ({ g }) => !isAtMost(g, QUARTER) && isAtMost(g, HALF)),
    ],
  },
  {
    ...ours('Bound U2, step 4', 'lemma-u2-medium'),
    ...firstColorOn(isWeighted),
    formula: 'color <= 5 opt if w <= 1/2',
    rules: [colorAtMost('5 opt', ({ w }) => isAtMost(w, HALF))],
  },
  {
    ...ours('Bound U4, step 1', 'lemma-u4'),
    ...firstColorOn(isDoubleWeighted),
    formula: 'color <= (3 + y(1)) opt + 1 if w <= 1/2',
    rules: [colorAtMost('(3 + y(1)) opt + 1', ({ w }) => isAtMost(w, HALF))],
  },
];
