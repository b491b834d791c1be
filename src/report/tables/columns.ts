// A table is declared by its columns: for each, its name and how to get its cell from the item that a row is about.
import { byInstance, type FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import type { Estimate } from '../../statistics/estimate.js';
import type { Span } from '../../statistics/span.js';
import { showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';

/** Undefined where there is no value. */
export type CellValue = string | number | undefined;
type Column<Item> = (item: Item) => CellValue;
export type Columns<Item> = Record<string, Column<Item>>;

/** The decimals of a ratio, and of a mean difference. */
export const RATIO_DIGITS = 3;

/** A row for each item. */
export function tabulate<Item>(items: readonly Item[], columns: Columns<Item>): Omit<Table, 'title'> {
  const cells = Object.values(columns);
  const rows = items.map((item) => cells.map((cellOf) => `${cellOf(item) ?? '-'}`));
  return { header: Object.keys(columns), rows };
}

export const spanCell = (span: Span | undefined): CellValue => span && showSpan(span, RATIO_DIGITS);

export function intervalCell(estimate: Estimate | undefined, digits = RATIO_DIGITS): CellValue {
  return estimate?.interval && showInterval(estimate.interval, digits);
}

/** The columns that open every table with a row for each summary. */
export const SUMMARY_COLUMNS: Columns<Summary> = {
  Family: ({ family }) => family,
  n: ({ size }) => size,
  Algorithm: ({ algorithm }) => algorithm.name,
  Instances({ rows, finished }) {
    const instances = byInstance(rows).length;
    const done = byInstance(finished).length;
    return done === instances ? done : `${done}/${instances}`;
  },
};

/** A column that is about a summary's finished runs, and has no value if there are none. */
export function overFinished(cellOf: (rows: readonly FinishedRow[]) => CellValue): Column<Summary> {
  return ({ finished }) => (finished.length > 0 ? cellOf(finished) : undefined);
}
