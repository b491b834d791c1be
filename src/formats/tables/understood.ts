// Tells the user what became of each column.
import { distance } from 'fastest-levenshtein';
import { range } from '../../model/arrays.js';
import { quote } from '../../model/errors.js';
import type { Note } from '../text/text.js';
import type { Amounts } from './amounts.js';
import type { Columns } from './columns.js';
import { columnFlag, FIELDS, knownField, mayBeDeadline, simplify } from './header.js';
import type { Sample, InputTable } from './table.js';

export const MOST_LISTED = 20;
export const ENDS_WARNING = '(--ignore NAME ends this warning)';

export interface Understanding {
  readonly table: InputTable;
  readonly sample: Sample;
  readonly columns: Columns;
  readonly amounts: Amounts;
  /** The column of each field that was read. */
  readonly used: ReadonlyMap<string, number>;
  readonly filters: readonly number[];
}

const isUnnamed = ({ header }: InputTable, column: number): boolean =>
  ['', `${column + 1}`].includes(header[column]);

/** How a message names a column. */
export const columnName = (table: InputTable, column: number): string =>
  isUnnamed(table, column) ? `column ${column + 1}` : quote(table.header[column]);

/** Also those with no name. */
export function allUnusedColumns({ table, columns, used, filters }: Understanding): number[] {
  const taken = new Set([
    ...used.values(),
    ...columns.ids,
    ...columns.ignored,
    ...filters,
    columns.restated?.column,
  ]);
  // A published layout has many columns that nobody expects to be read.
  return table.fields ? [] : range(table.header.length).filter((column) => !taken.has(column));
}

export function unusedColumns(understanding: Understanding): number[] {
  return allUnusedColumns(understanding).filter((column) => !isUnnamed(understanding.table, column));
}

/** An ignored column's name, with a hint if it may stand for a field that is missing. */
function describeIgnored(name: string, used: Understanding['used']): string {
  const isNear = (field: string): boolean =>
    distance(simplify(name), simplify(field)) <= 2 || (field === 'deadline' && mayBeDeadline(name));
  const near = FIELDS.find((field) => field.length > 4 && !used.has(field) && isNear(field));
  return near && near !== knownField(name)
    ? `${quote(name)} (if it is the ${near}, pass ${columnFlag(near, name)})`
    : quote(name);
}

export function sayWhatWasUnderstood(understanding: Understanding, note: Note): void {
  const { table, used, columns } = understanding;
  const capacityOf = (column: number): string =>
    columns.resources
      .flatMap((resource) => (resource.column === column ? ` of ${resource.capacity}` : []))
      .join('');
  const nameOf = (column: number): string => columnName(table, column);
  const fields = [...used]
    .slice(0, MOST_LISTED)
    .map(
      ([field, column]) =>
        `${field} = ${(field === 'id' ? columns.ids : [column]).map(nameOf).join(' + ')}${/^w/.test(field) ? capacityOf(column) : ''}`,
    );
  const checked = columns.restated ? `; ${nameOf(columns.restated.column)} is only checked against them` : '';
  note(`columns: ${fields.join(', ') || 'none is read'}${used.size > MOST_LISTED ? ', ...' : ''}${checked}`);
  for (const column of used.values()) {
    const remark = table.remarks?.get(column);
    const doubt = table.doubts?.get(column);
    if (remark) note(`${nameOf(column)} is ${remark}`);
    if (doubt) note(`${nameOf(column)} ${doubt}`, 'warning');
  }
  const unused = unusedColumns(understanding).map((column) => table.header[column]);
  if (unused.length > 0)
    note(
      `ignored columns: ${unused
        .slice(0, MOST_LISTED)
        .map((name) => describeIgnored(name, used))
        .join(', ')}${unused.length > MOST_LISTED ? ', ...' : ''}`,
    );
}
