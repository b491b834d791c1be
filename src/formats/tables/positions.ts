// Tables with no header, whose columns the user gives by position.
import { largest, range } from '../../model/arrays.js';
import { InputError, quote } from '../../model/errors.js';
import { capacitiesOf, type ReadOptions } from '../read-options.js';
import { looksNumeric } from '../text/decimals.js';
import { asClock } from './durations.js';
import { chosenColumns, idParts } from './header.js';
import { splitQuantity } from './quantities.js';
import { isMissing, type InputTable } from './table.js';
import { isDateOrTime } from './times.js';

export function looksLikeValue(cell: string): boolean {
  return looksNumeric(splitQuantity(cell, false).digits) || isDateOrTime(asClock(cell));
}

/** The columns, from 0, that are given by position: how many a row needs, and those that hold times or amounts. */
export function positionsOf(options: ReadOptions): { width: number; numeric: number[] } | undefined {
  const given = [
    ...[...chosenColumns(options)].flatMap(([field, name]) =>
      (field === 'id' ? idParts(name) : [name]).map((part) => [field, part]),
    ),
    ...capacitiesOf(options).map(([name]) => ['resource', name]),
  ].filter(([, name]) => /^[1-9]\d{0,5}$/.test(name));
  const numeric = given
    .filter(([field]) => field !== 'id' && field !== 'category')
    .map(([, name]) => Number(name) - 1);
  return numeric.length === 0
    ? undefined
    : { width: largest(given.map(([, name]) => Number(name))), numeric };
}

/** Whether a row has values, and no names, at those positions. */
export function isDataRow(cells: readonly string[], numeric: readonly number[]): boolean {
  const given = numeric.map((column) => cells[column] ?? '');
  return given.some(looksLikeValue) || (given.every(isMissing) && cells.some(looksLikeValue));
}

/** Why no row has values at the positions given. `table` is what the file looks like, if it looks like one. */
export function positionsFitNoRow(table: InputTable | undefined, options: ReadOptions): InputError {
  const { width, numeric } = positionsOf(options)!;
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
export function withoutHeader(table: InputTable): InputTable {
  return {
    ...table,
    format: `${table.format} with no header`,
    isHeaderless: true,
    header: range(table.header.length).map((column) => `${column + 1}`),
    forEachRow(visit) {
      if (visit(table.header, table.line) !== false) table.forEachRow(visit);
    },
  };
}
