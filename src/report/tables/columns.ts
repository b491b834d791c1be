// A table is declared by its columns: for each, its name and how to get its cell from the item that a row is about.
import { byInstance, type FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import type { Estimate } from '../../statistics/estimate.js';
import type { Span } from '../../statistics/span.js';
import { showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';

/** Undefined where there is no value. */
export type CellValue = string | number | undefined;
export type ColumnsOf<Item> = Readonly<Record<string, (item: Item) => CellValue>>;

/** The decimals of a ratio, and of a mean difference. */
export const RATIO_DIGITS = 3;

/** A row for each item. */
export function tabulate<Item>(
  items: readonly Item[],
  columns: ColumnsOf<Item>,
): Pick<Table, 'header' | 'rows'> {
  const cells = Object.values(columns);
  return {
    header: Object.keys(columns),
    rows: items.map((item) => cells.map((cellOf) => `${cellOf(item) ?? '-'}`)),
  };
}

export const spanCell = (span: Span | undefined): CellValue => span && showSpan(span, RATIO_DIGITS);

export function intervalCell(estimate: Estimate | undefined, digits = RATIO_DIGITS): CellValue {
  return estimate?.interval && showInterval(estimate.interval, digits);
}

/** The columns that open every table with a row for each summary. */
export const SUMMARY_COLUMNS: ColumnsOf<Summary> = {
  Family: ({ family }) => family,
  n: ({ size }) => size,
  Algorithm: ({ algorithm }) => algorithm,
  Instances({ finished, instances }) {
    const done = byInstance(finished).length;
    return done === instances ? done : `${done}/${instances}`;
  },
};

/** A column that is about a summary's finished runs, and has no value if there are none. */
export function overFinished(
  cellOf: (rows: readonly FinishedRow[]) => CellValue,
): (summary: Summary) => CellValue {
  return ({ finished }) => (finished.length > 0 ? cellOf(finished) : undefined);
}
