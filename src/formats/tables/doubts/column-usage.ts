// What became of each column once the rows are read, and the notes that tell the user. The doubts start from this.
import { distance } from 'fastest-levenshtein';
import { range } from '../../../model/arrays.js';
import { quote } from '../../../model/errors.js';
import { EXTRA_FIELDS } from '../../../model/request-fields.js';
import { columnFlag } from '../columns/chosen.js';
import {
  COLUMN_FIELDS,
  DATE_FIELDS,
  INTERVAL_FIELDS,
  isWeightField,
  knownField,
  mayBeDeadline,
  simplify,
} from '../columns/header.js';
import type { TableContext } from '../context.js';
import type { Amounts } from '../resources/amounts.js';
import type { Condition } from '../rows/selection.js';
import type { InputTable } from '../table.js';

export const MOST_COLUMNS_LISTED = 20;
export const ENDS_WARNING = '(--ignore NAME ends this warning)';

export interface ColumnUsage extends TableContext {
  readonly amounts: Amounts;
  /** The column of each field that was read. */
  readonly used: ReadonlyMap<string, number>;
  /** The columns with a name that no field and no flag has a use for. */
  readonly unused: readonly number[];
  readonly unusedWithUnnamed: readonly number[];
}

const isUnnamed = ({ header }: InputTable, column: number): boolean =>
  ['', `${column + 1}`].includes(header[column]);

/** How a message names a column. */
const columnName = (table: InputTable, column: number): string =>
  isUnnamed(table, column) ? `column ${column + 1}` : quote(table.header[column]);

function usedColumns({ columns, times }: TableContext, amounts: Amounts): Map<string, number> {
  const { fields, events } = columns;
  const ownTimes = events ? ['time'] : INTERVAL_FIELDS;
  const extras = EXTRA_FIELDS.map(({ column }) => column);
  const dates = ['date', ...DATE_FIELDS.keys()].filter((field) => times.joinedDates.has(fields.get(field)!));
  const used = new Map<string, number>();
  for (const field of ['id', ...ownTimes, ...extras, ...dates, 'category', 'copies'])
    if (fields.has(field)) used.set(field, fields.get(field)!);
  if (events) used.set('event', events.column);
  return new Map([...used, ...amounts.columns]);
}

export function usageOf(context: TableContext, amounts: Amounts, conditions: Condition[]): ColumnUsage {
  const { table, columns } = context;
  const used = usedColumns(context, amounts);
  const checked = [columns.restated?.column, ...conditions.map(({ column }) => column)];
  const taken = new Set([...used.values(), ...columns.ids, ...columns.ignored, ...checked]);
  // A published layout has many columns that nobody expects to be read.
  const expected = table.fields ? [] : range(table.header.length);
  const unusedWithUnnamed = expected.filter((column) => !taken.has(column));
  const unused = unusedWithUnnamed.filter((column) => !isUnnamed(table, column));
  return { ...context, amounts, used, unused, unusedWithUnnamed };
}

/** The usual warning of columns that could change the answer: what leaving them out does, and how to use them. */
export function warnOfUnused(usage: ColumnUsage, columns: number[], effect: string, advice: string): void {
  const names = columns.map((column) => columnName(usage.table, column)).join(' and ');
  usage.warn(`${names} went unused, so ${effect}; ${advice} ${ENDS_WARNING}`);
}

function listOf<T>(items: readonly T[], describe: (item: T) => string): string {
  const listed = items.slice(0, MOST_COLUMNS_LISTED).map(describe).join(', ');
  return items.length > MOST_COLUMNS_LISTED ? `${listed}, ...` : listed;
}

/** As in: weight = "cpu" of 64. */
function describeUsed(field: string, column: number, { table, columns }: ColumnUsage): string {
  const names = (field === 'id' ? columns.ids : [column]).map((one) => columnName(table, one)).join(' + ');
  const resource = columns.resources.find((one) => one.column === column);
  const capacity = resource && isWeightField(field) ? ` of ${resource.capacity}` : '';
  return `${field} = ${names}${capacity}`;
}

/** An unused column's name, with a hint if it may stand for a field that is missing. */
function describeUnused(name: string, { used }: ColumnUsage): string {
  const isNear = (field: string): boolean =>
    distance(simplify(name), simplify(field)) <= 2 || (field === 'deadline' && mayBeDeadline(name));
  // Any short word is near a short field.
  const near = COLUMN_FIELDS.find((field) => field.length > 4 && !used.has(field) && isNear(field));
  if (!near || near === knownField(name)) return quote(name);
  return `${quote(name)} (if it is the ${near}, pass ${columnFlag(near, name)})`;
}

export function sayHowColumnsAreUsed(usage: ColumnUsage): void {
  const { table, columns, used, unused, note, warn } = usage;
  const fields = listOf([...used], ([field, column]) => describeUsed(field, column, usage));
  const { restated } = columns;
  const checked = restated ? `; ${columnName(table, restated.column)} is only checked against them` : '';
  note(`columns: ${fields || 'none is read'}${checked}`);
  for (const column of used.values()) {
    const remark = table.remarks?.get(column);
    const doubt = table.doubts?.get(column);
    if (remark) note(`${columnName(table, column)} is ${remark}`);
    if (doubt) warn(`${columnName(table, column)} ${doubt}`);
  }
  if (unused.length > 0)
    note(`ignored columns: ${listOf(unused, (column) => describeUnused(table.header[column], usage))}`);
}
