// Judges a user's bound on busy time or on the cost with fire-ups. Neither a cost nor an optimum need be whole.
import type { Costing } from '../../../model/costs.js';
import { toRational, type Exact } from '../../../model/exact-number.js';
import { compareRationals, integer } from '../../../model/rational.js';
import type { Facts } from '../../../ratio-bounds/facts.js';
import { parseFormula, type Formula } from '../../../ratio-bounds/formula.js';
import type { Verdict } from '../../../ratio-bounds/verdict.js';
import { isExactlyClosed } from '../../../statistics/span.js';
import { muOf } from '../../durations.js';
import type { Solved } from '../../runs.js';

const VARIABLES = ['opt', 'mu', 'k', 'h', 'd', 'n'];

export function parseCostFormula(text: string, { objective }: Costing): Formula {
  return parseFormula(text, objective === 'fire-ups' ? [...VARIABLES, 'gamma'] : VARIABLES);
}

/**
 * True only of formulas that never both rise and fall with opt. All functions of a formula are monotone, so that is so
 * if opt occurs at most once, and can be in no divisor and no power.
 */
function isMonotone(formula: string): boolean {
  const mayBend = /\^|\*\*|\/\s*(?!\s|[\d.]|(?:mu|gamma|[khdn])\b)/.test(formula);
  return !mayBend && formula.split('opt').length <= 2;
}

/** An open bracket decides only if the formula is monotone, so that what is true of both ends is true between them. */
export function judgeCost(
  formula: string,
  costing: Costing,
  solved: Solved,
  facts: Facts,
  cost: Exact,
): Verdict {
  const { lower, upper } = solved.exactOptimum;
  if (!isExactlyClosed(solved.exactOptimum) && !isMonotone(formula)) return 'undecided';
  const allowed = parseCostFormula(formula, costing);
  const values = {
    mu: muOf(solved.instance),
    k: toRational(facts.k),
    h: toRational(facts.h),
    d: integer(facts.d),
    n: integer(facts.n),
    ...('gamma' in costing && { gamma: toRational(costing.gamma) }),
  };
  const holdsAt = (opt: Exact): boolean =>
    compareRationals(toRational(cost), allowed({ ...values, opt: toRational(opt) })) <= 0;
  if (holdsAt(lower) !== holdsAt(upper)) return 'undecided';
  return holdsAt(upper) ? 'holds' : 'violated';
}
