import { groupBy, range, sum } from '../../model/arrays.js';
import { totalShare, demandKey } from '../../model/core.js';
import type { Stretch } from '../stretch.js';
import { forcedGroups } from './forced.js';

/** Items that the search places together. */
export interface Unit {
  readonly items: readonly number[];
  /** Triples of first row, last row plus one, and amount. No two cover the same row. */
  readonly spans: Float64Array;
  readonly bulk: number;
  /** The units, itself included, that could take its place in any coloring. */
  twins: readonly number[];
  neighbors?: Int32Array;
}

function spansOf({ core, rows }: Stretch, items: readonly number[]): Float64Array {
  const steps = items
    .flatMap((item) => range(core.width).map((slot) => item * core.width + slot))
    .filter((cell) => rows.from[cell] < rows.to[cell])
    .flatMap((cell) => [
      { row: rows.from[cell], amount: core.amount[cell], open: 1 },
      { row: rows.to[cell], amount: -core.amount[cell], open: -1 },
    ])
    .sort((a, b) => a.row - b.row);
  const spans: number[] = [];
  let [amount, open] = [0, 0];
  steps.forEach((step, index) => {
    amount += step.amount;
    open += step.open;
    if (open === 0 || steps[index + 1].row === step.row) return;
    // Equal rounded amounts may differ in truth, so their rows stay apart.
    const continues =
      !core.rounding &&
      spans.at(-2) === step.row &&
      spans.at(-1) === amount &&
      rows.resource[step.row - 1] === rows.resource[step.row];
    if (continues) spans[spans.length - 2] = steps[index + 1].row;
    else spans.push(step.row, steps[index + 1].row, amount);
  });
  return Float64Array.from(spans);
}

/** Rows between two ends of spans are alike. Renumbers the spans to keep one of each run, and returns the rows kept. */
function dropRepeatedRows(units: readonly Unit[]): number[] {
  const ends = new Set<number>();
  for (const { spans } of units) spans.forEach((value, index) => index % 3 < 2 && ends.add(value));
  const kept = [...ends].sort((a, b) => a - b);
  const rank = new Map(kept.map((row, index) => [row, index]));
  for (const { spans } of units)
    spans.forEach((value, index) => (spans[index] = index % 3 < 2 ? rank.get(value)! : value));
  return kept.slice(0, -1);
}

/** The units for a number of servers. Their spans count in `rows`, which lists rows of the stretch. */
export function unitsOf(stretch: Stretch, servers: number): { units: Unit[]; rows: number[] } {
  const { core } = stretch;
  const units: Unit[] = forcedGroups(core, servers).map((items, index) => ({
    items,
    spans: spansOf(stretch, items),
    bulk: sum(items.map((item) => totalShare(core, item))),
    twins: [index],
  }));
  const singles = range(units.length).filter((index) => units[index].items.length === 1);
  for (const twins of groupBy(
    singles,
    (index) => `${demandKey(core, units[index].items[0])}${units[index].spans}`,
  ).values()) {
    for (const index of twins) units[index].twins = twins;
  }
  return { units, rows: dropRepeatedRows(units) };
}
