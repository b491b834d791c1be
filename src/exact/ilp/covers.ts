// Cover inequalities: "at most so many of these requests on one server". They cut off the overloads that a model with
// rounded amounts would allow.
import { bestBy } from '../../model/arrays.js';
import { rowMembers, type Rows } from '../../model/cliques.js';
import { activeAt, fitsExactly, slotOf, type Core } from '../../model/core.js';
import { compareRationals, type Rational } from '../../model/rational.js';
import { coarseAmount, SAFE_CAPACITY, type Cover } from './model.js';

/** The steps that a search for covers may take, the steps charged for an exact sum, and the depth of the search. */
const MOST_STEPS = 3e6;
const STEPS_OF_AN_EXACT_TEST = 300;
const MOST_CHOSEN = 1000;

/** Forbids a set that overloads a resource, and with it every set that swaps in requests at least as large. */
export function coverOf(core: Core, overloaded: readonly number[], resource: number): Cover {
  const slot = slotOf(core, resource);
  const share = (item: number): Rational => core.share(core.request[item], slot);
  const set = overloaded.toSorted((a, b) => compareRationals(share(b), share(a)));
  while (!fitsExactly(core, set.slice(0, -1), resource)) set.pop();
  const lastToStart = bestBy(set, (item) => core.start[item]);
  const larger = activeAt(core, core.start[lastToStart]).filter(
    (item) =>
      core.resource[item * core.width + slot] === resource &&
      compareRationals(share(item), share(set[0])) >= 0,
  );
  return { items: [...new Set([...set, ...larger])].sort((a, b) => a - b), most: set.length - 1 };
}

/** Covers for all the overloads that rounding to a safe capacity hides. Undefined if they are too many to list. */
export function hiddenCovers(core: Core, rows: Rows): Cover[] | undefined {
  const covers = new Map<string, Cover>();
  let steps = MOST_STEPS;
  for (let row = 0; row < rows.count; row++) {
    const isRounded = rows.capacity[row] > SAFE_CAPACITY || core.rounding;
    if (!isRounded) continue;
    const capacity = Math.min(SAFE_CAPACITY, rows.capacity[row]);
    const members = rowMembers(core, rows, row);
    const amounts = members.map((item) => coarseAmount(core, rows, row, item, SAFE_CAPACITY));
    const chosen: number[] = [];
    const extend = (from: number, room: number): void => {
      // Rounding took less than one unit from each request.
      const mayOverload = room < chosen.length;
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
