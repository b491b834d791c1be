// `export`: the model for another solver, with all the cover inequalities that it could need.
import { constraintRows, rowMembers, type Rows } from '../../model/cliques.js';
import { compile, fitsExactly, type Core } from '../../model/core.js';
import type { Instance } from '../../model/instance.js';
import { Bracket } from '../bracket.js';
import { buildModel, coarseAmount, coverOf, enforceModelSize, SAFE_CAPACITY, type Cover } from './model.js';
import { writeLp, writeMps } from './write.js';

/** The steps that a search for covers may take, the steps charged for an exact sum, and the depth of the search. */
const MOST_STEPS = 3e6;
const STEPS_OF_AN_EXACT_TEST = 300;
const MOST_CHOSEN = 1000;

/** Covers for all the overloads that rounding to a safe capacity hides. Undefined if they are too many to list. */
export function hiddenCovers(core: Core, rows: Rows): Cover[] | undefined {
  const covers = new Map<string, Cover>();
  let steps = MOST_STEPS;
  for (let row = 0; row < rows.count; row++) {
    const isRounded = rows.capacity[row] > SAFE_CAPACITY || core.rounding;
    if (!isRounded) continue;
    const capacity = Math.min(SAFE_CAPACITY, rows.capacity[row]);
    const members = rowMembers(core, rows, row);
    const amounts = members.map((item) => coarseAmount(core, item, rows.resource[row], SAFE_CAPACITY));
    const chosen: number[] = [];
    const extend = (from: number, room: number): void => {
      // Rounding took up to one unit from each request, and a little more if the core had rounded it before.
      const mayOverload = room <= chosen.length;
      if (mayOverload) steps -= STEPS_OF_AN_EXACT_TEST;
      if (mayOverload && steps > 0 && !fitsExactly(core, chosen, rows.resource[row])) {
        const cover = coverOf(core, chosen, rows.resource[row]);
        covers.set(`${cover.most} ${cover.items}`, cover);
        return;
      }
      if (chosen.length > MOST_CHOSEN) steps = 0;
      for (let next = from; next < members.length; next++) {
        steps--;
        if (steps <= 0) return;
        if (amounts[next] > room) continue;
        chosen.push(members[next]);
        extend(next + 1, room - amounts[next]);
        chosen.pop();
      }
    };
    extend(0, capacity);
    if (steps <= 0) return undefined;
  }
  return [...covers.values()];
}

/** The model of a valid instance, for another solver. `safe` is false if a solver's tolerance could hide an overload. */
export function exportModel(instance: Instance, format: 'lp' | 'mps'): { text: string; safe: boolean } {
  const core = compile(instance);
  const rows = constraintRows(core);
  const { upper, lower } = new Bracket(instance);
  enforceModelSize(core, rows, upper);
  const covers = hiddenCovers(core, rows);
  const options = { servers: Math.max(1, upper), lowerBound: lower.value, covers: covers ?? [] };
  const { model } = buildModel(core, rows, options, covers ? SAFE_CAPACITY : Infinity);
  return { text: format === 'lp' ? writeLp(model) : writeMps(model), safe: covers !== undefined };
}
