// Tables with no header, whose columns the user gives by position.
import { range } from '../../../model/arrays.js';
import type { ReadOptions } from '../../read-options.js';
import { looksNumeric } from '../../text/decimals.js';
import { isMissing } from '../../text/text.js';
import { isDateOrTime } from '../../times/dates.js';
import { asClock } from '../../times/durations.js';
import { splitSuffix } from '../resources/quantities.js';
import type { InputTable, RowVisitor } from '../table.js';
import { capacitiesOf, chosenColumns, idParts } from './chosen.js';

/** Whether a cell is an amount, a time or a duration, and so no name. */
export function looksLikeValue(cell: string): boolean {
  return looksNumeric(splitSuffix(cell).digits) || isDateOrTime(asClock(cell));
}

/** How many cells the flags' positions need, and which, from 0, hold times or amounts. Undefined if none does. */
export function chosenPositions(options: ReadOptions): { width: number; numeric: number[] } | undefined {
  let width = 0;
  const numeric: number[] = [];
  const see = (name: string, isNumeric: boolean): void => {
    if (!/^[1-9]\d{0,5}$/.test(name)) return;
    width = Math.max(width, Number(name));
    if (isNumeric) numeric.push(Number(name) - 1);
  };
  for (const [field, name] of chosenColumns(options)) {
    if (field === 'id') idParts(name).forEach((part) => see(part, false));
    else see(name, field !== 'category');
  }
  for (const [name] of capacitiesOf(options)) see(name, true);
  return numeric.length > 0 ? { width, numeric } : undefined;
}

/** Whether a row has values, and no names, at those positions. */
export function isDataRow(cells: readonly string[], numeric: readonly number[]): boolean {
  const given = numeric.map((column) => cells[column] ?? '');
  return given.some(looksLikeValue) || (given.every(isMissing) && cells.some(looksLikeValue));
}

/** The table with what was taken for its header as its first row. */
export function withoutHeader<Table extends InputTable>(table: Table): Table {
  return {
    ...table,
    format: `${table.format} with no header`,
    isHeaderless: true,
    header: range(table.header.length).map((column) => `${column + 1}`),
    forEachRow(visit: RowVisitor) {
      if (visit(table.header, table.line) !== false) table.forEachRow(visit);
    },
  };
}
