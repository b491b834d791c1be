// `export` for busy time and fire-ups: all parts in one model, whose objective is the cost in the user's units.
import { firstIndex, groupBy } from '../../../model/arrays.js';
import { constraintRows } from '../../../model/cliques.js';
import type { Costing } from '../../../model/costs.js';
import { fromRational } from '../../../model/exact-number.js';
import type { Instance } from '../../../model/instance.js';
import { enforceLimit } from '../../../model/limits.js';
import { approximate, compareRationals, divide, integer, multiply, ZERO } from '../../../model/rational.js';
import type { Rational } from '../../../model/rational.js';
import { CostBracket } from '../../costs/bracket.js';
import { hiddenCovers } from '../export.js';
import { SAFE_CAPACITY } from '../model.js';
import { Program, type Term } from '../program.js';
import { mpsNumber, writeLp, writeMps } from '../write.js';
import type { Charge } from './part.js';
import { partsOf } from './parts.js';

/** Solvers take much smaller costs as 0, and much larger ones as infinite. */
const LEAST_EXPONENT = -3;
const GREATEST_EXPONENT = 12;

/** A cost below this part of the largest may be lost in a solver's tolerance. */
const NOTICEABLE_PART = 1e-6;

function legend(costing: Costing): string[] {
  const shared = [
    'A slice is the time from one start or end to the next.',
    'x_r_s: request r is on server s. u_t_s: server s is on in slice t.',
  ];
  if (costing.objective === 'busy-time') return ['Minimises the busy time.', ...shared];
  const own = 'y_s: server s is used. w_t_s: it is switched on as slice t begins.';
  return ['Minimises servers + gamma * fire-ups.', ...shared, own];
}

/** The power of ten by which the costs must be divided for solvers to read them. It is 0 for all usual ones. */
function scaleExponent(charges: readonly Charge[]): number {
  const { num, den } = charges.reduce(
    (most, [, cost]) => (compareRationals(cost, most) > 0 ? cost : most),
    ZERO,
  );
  const exponent = String(num).length - String(den).length;
  return exponent < LEAST_EXPONENT || exponent > GREATEST_EXPONENT ? exponent : 0;
}

/** The objective in floats, with a comment on each way in which it differs from the cost. */
function objectiveOf(
  charges: readonly Charge[],
  format: 'lp' | 'mps',
): { terms: Term[]; comments: string[] } {
  const exponent = scaleExponent(charges);
  const power = integer(10n ** BigInt(Math.abs(exponent)));
  const scaled = (cost: Rational): Rational => (exponent < 0 ? multiply(cost, power) : divide(cost, power));
  const terms = charges.map(([variable, cost]): Term => [variable, approximate(scaled(cost))]);

  // Many variables share one cost.
  const costs = [...new Set(charges.map(([, cost]) => cost))].filter(({ num }) => num > 0n).map(scaled);
  const floats = costs.map(approximate).sort((a, b) => a - b);
  const isWrittenExactly = (cost: Rational): boolean => {
    const value = fromRational(cost);
    return typeof value === 'number' && (format === 'lp' || Number(mpsNumber(value)) === value);
  };
  const comments: string[] = [];
  if (exponent !== 0) comments.push(`The objective is scaled: multiply it by 1e${exponent} for the cost.`);
  if (!costs.every(isWrittenExactly)) comments.push('Some coefficients of the objective are rounded.');
  if (floats[0] < NOTICEABLE_PART * floats[floats.length - 1])
    comments.push("The costs differ so much in size that a solver's tolerance may hide some.");
  return { terms, comments };
}

/** The model of a valid instance, for another solver. `safe` is false if a solver's tolerance could hide an overload. */
export function exportCostModel(
  instance: Instance,
  costing: Costing,
  format: 'lp' | 'mps',
): { text: string; safe: boolean } {
  const bracket = new CostBracket(instance, costing);
  const parts = [];
  let entries = 0;
  for (const { part, best } of partsOf(bracket)) {
    entries += part.entries(best);
    enforceLimit('ilpEntries', entries);
    parts.push({ part, best });
  }
  const covers = hiddenCovers(bracket.core, constraintRows(bracket.core));
  const firstItems = parts.map(({ part }) => part.firstItem);
  const partOf = (item: number): number => firstIndex(0, parts.length, (at) => firstItems[at] > item) - 1;
  const coversByPart = groupBy(covers ?? [], ({ items }) => partOf(items[0]));

  const program = new Program();
  const charges = parts.flatMap(({ part, best }, index) => {
    const own = (coversByPart.get(index) ?? []).map(({ items, most }) => ({
      items: items.map((item) => item - part.firstItem),
      most,
    }));
    return part.write(program, best, own, covers ? SAFE_CAPACITY : Infinity);
  });
  if (parts.length === 0) {
    // Readers refuse a model with no variable or no constraint.
    const unused = program.variable('y_1');
    program.constrain('empty', [[unused, 1]], '=', 0);
    charges.push([unused, integer(1)]);
  }
  const { terms, comments } = objectiveOf(charges, format);
  // MPS takes names of eight characters.
  const model = program.minimize(costing.objective === 'busy-time' ? 'busytime' : 'cost', terms);
  const write = format === 'lp' ? writeLp : writeMps;
  return { text: write(model, [...legend(costing), ...comments]), safe: covers !== undefined };
}
