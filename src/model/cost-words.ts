// How messages and figures state what one coloring costs.
import { costOf, periodFinder, type Costing } from './costs.js';
import { count } from './errors.js';
import { compareExact, type Exact } from './exact-number.js';
import { countColors, type Assignment, type Instance } from './instance.js';

/** As in "busy time 12 on 3 servers", or "cost 7 (3 servers + 2 * 2 fire-ups)". */
export function describeCost(instance: Instance, assignment: Assignment, costing: Costing): string {
  const cost = costOf(instance, assignment, costing);
  const servers = count(countColors(assignment), 'server');
  if (costing.objective === 'busy-time') return `busy time ${cost} on ${servers}`;
  const fireUps = count(periodFinder(instance.requests)(assignment).length, 'fire-up');
  const factor = costing.gamma === 1 ? '' : `${costing.gamma} * `;
  return `cost ${cost} (${servers} + ${factor}${fireUps})`;
}

/** What follows "the optimum is": a number if the ends meet, and otherwise "in [11, 12]". */
export function describeBracket(lower: Exact, upper: Exact): string {
  return compareExact(lower, upper) === 0 ? `${upper}` : `in [${lower}, ${upper}]`;
}
