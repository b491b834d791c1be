// Tables with no header, whose columns the user gives by position.
import { range } from '../../../model/arrays.js';
import { InputError, quote } from '../../../model/errors.js';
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

export interface ColumnPositions {
  /** How many cells a row needs. */
  readonly width: number;
  /** The columns, from 0, that hold times or amounts. */
  readonly numeric: readonly number[];
}

/** The columns that the flags give by position. Undefined if no time or amount is among them. */
export function chosenPositions(options: ReadOptions): ColumnPositions | undefined {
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

/** Why no row has values at the positions given. `table` is what the file looks like, if it looks like one. */
export function positionsFitNoRow(table: InputTable | undefined, options: ReadOptions): InputError {
  const { width, numeric } = chosenPositions(options)!;
  if (!table)
    return new InputError(
      `no line has ${width} cells with numbers or dates at the positions given; cells must be parted by commas, semicolons, tabs, bars, spaces or colons`,
    );
  const { header: cells, line } = table;
  const wrong = numeric.find((column) => !looksLikeValue(cells[column] ?? ''));
  const cause =
    cells.length < width || wrong === undefined
      ? `this table has ${cells.length} columns, and the flags name column ${width}`
      : `column ${wrong + 1} holds ${quote(cells[wrong])}, which is no number or date`;
  return new InputError(`line ${line}: ${cause}; positions count from 1`);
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
