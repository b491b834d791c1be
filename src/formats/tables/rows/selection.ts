// The rows that `--where` asks for: in each column named, one of the values given; after `!=`, none of them.
import { groupBy } from '../../../model/arrays.js';
import { InputError, quote } from '../../../model/errors.js';
import { splitPair } from '../../flags.js';
import type { ReadOptions } from '../../read-options.js';
import { findColumn } from '../columns/chosen.js';
import type { TableContext } from '../context.js';
import { textOf } from '../table.js';

const MOST_VALUES_SHOWN = 10;

/** 1.0 is 1, since pandas writes whole numbers so in a column with gaps. */
const canonical = (cell: string): string => (cell.endsWith('0') ? cell.replace(/^(-?\d+)\.0+$/, '$1') : cell);
const canonicalValue = (value: string): string => canonical(value.trim());

/** sacct writes the state CANCELLED as "CANCELLED by 123", and ends with a + what it cuts to fit a column. */
function matchOf(cell: string, values: ReadonlySet<string>): string | undefined {
  const whole = canonical(cell);
  if (values.has(whole)) return whole;
  if (/^CANCELLED( by [-\d]*\+?| b?y?\+|\+)$/.test(cell))
    return values.has('CANCELLED') ? 'CANCELLED' : undefined;
  if (!/^[A-Z_]{9}\+$/.test(cell)) return undefined;
  return [...values].find((value) => value.startsWith(cell.slice(0, -1)));
}

function pairsOf({ where = [] }: ReadOptions): [string, string][] {
  if (typeof where !== 'string' && !Array.isArray(where))
    return Object.entries(where).flatMap(([name, values]) =>
      [values].flat().map((value): [string, string] => [name, `${value}`]),
    );
  return [where].flat().map((pair) => splitPair('where', pair));
}

/** What is asked of one column, and what its cells have shown so far. */
export interface Condition {
  readonly column: number;
  /** False after `!=`. */
  readonly wanted: boolean;
  /** As the user wrote them. Each may be one value, or a list with commas. */
  readonly given: readonly string[];
  readonly values: ReadonlySet<string>;
  /** The values that some cell has matched. */
  readonly matched: Set<string>;
  readonly firstCells: Set<string>;
  isMet: boolean;
}

export function conditionsOf({ table, options }: TableContext): Condition[] {
  return [...groupBy(pairsOf(options), ([name]) => name)].map(([name, pairs]) => {
    const column = findColumn(table.header, name.replace(/\s*!$/, ''));
    const wanted = !name.endsWith('!');
    const given = pairs.map(([, value]) => value);
    const values = new Set(given.flatMap((list) => [list, ...list.split(',')]).map(canonicalValue));
    return { column, wanted, given, values, matched: new Set(), firstCells: new Set(), isMet: false };
  });
}

export function isSelected(cells: readonly string[], conditions: readonly Condition[]): boolean {
  let selected = true;
  for (const condition of conditions) {
    const cell = textOf(cells, condition.column);
    const match = matchOf(cell, condition.values);
    if (match !== undefined) condition.matched.add(match);
    if ((match !== undefined) === condition.wanted) condition.isMet = true;
    else selected = false;
    if (condition.firstCells.size < MOST_VALUES_SHOWN) condition.firstCells.add(cell);
  }
  return selected;
}

/** Call it after the last row. */
export function checkConditions(conditions: readonly Condition[], { table, warn }: TableContext): void {
  const describe = ({ column, firstCells }: Condition): string => {
    const values = [...firstCells].map(quote).join(', ') || 'none';
    return `the column ${quote(table.header[column])}, whose first values are ${values}`;
  };
  // A condition that no row meets is a slip more often than a wish for an empty instance.
  const unmet = conditions.find(({ isMet }) => !isMet);
  if (unmet) throw new InputError(`--where selects no row by ${describe(unmet)}`);
  // A misspelt value after `!=`, or in a list, would select the wrong rows in silence.
  for (const condition of conditions) {
    const isUnmatched = (value: string): boolean => !condition.matched.has(canonicalValue(value));
    const unmatched = condition.given.filter(isUnmatched).flatMap((list) => list.split(','));
    const values = unmatched.filter(isUnmatched).map(quote).join(' or ');
    if (values !== '') warn(`--where: no row has ${values} in ${describe(condition)}`);
  }
}
