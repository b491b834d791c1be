// Goes through a table's rows, and sets aside those that are no requests: comments, units under the header, totals.
import { locate } from '../../../model/errors.js';
import { enforceLimit } from '../../../model/limits.js';
import { RowFault } from '../../left-out.js';
import { secondsIn } from '../../times/units.js';
import type { TableColumns } from '../columns/columns.js';
import { TIME_FIELDS } from '../columns/header.js';
import type { RequestRow, TableContext } from '../context.js';
import { filledCells, isBlankRow, isCommentRow } from '../table.js';
import type { RowReader } from './row-reader.js';
import { isSelected, type Condition } from './selection.js';

const COMMENT_MARK = /^(#|%|\/\/)\s/;
const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

const isTotalsRow = (cells: readonly string[]): boolean => TOTAL.test(cells.find(Boolean) ?? '');

/** The units of time in a row, by field. */
function unitsIn(cells: readonly string[], { fields }: TableColumns): [string, string][] {
  return TIME_FIELDS.flatMap((field) => {
    const unit = cells[fields.get(field) ?? -1]?.replace(/^[([]|[)\]]$/g, '').toLowerCase();
    return secondsIn(unit) === undefined ? [] : [[field, unit]];
  });
}

/** Leaving a row of units out must not lose what it says. */
export function warnOfUnitsRow({ sample, columns, times, warn }: TableContext): void {
  const unread = unitsIn(sample[0] ?? [], columns).filter(
    ([field, unit]) => secondsIn(times.fields[field].unit) !== secondsIn(unit),
  );
  const units = unread.map(([field, unit]) => `${field}=${unit}`).join(',');
  if (unread.length > 0) warn(`the units in the row under the header are not read; pass --unit ${units}`);
}

/** A row of totals or units often lacks a time, and the usual advice, to keep it as still running, would be wrong. */
function withAdviceOnRow(fault: RowFault, cells: readonly string[], columns: TableColumns): RowFault {
  if (!isTotalsRow(cells) && unitsIn(cells, columns).length === 0) return fault;
  const advice = `it looks like a row of ${isTotalsRow(cells) ? 'totals' : 'units'}, which --skip-invalid leaves out`;
  return new RowFault(fault.cause, fault.detail, advice);
}

function requireWidth(cells: readonly string[], width: number): void {
  const filled = filledCells(cells);
  if (filled > width)
    throw new RowFault(
      'unreadable',
      `the row has ${filled} cells but the header has ${width}`,
      'a cell with a separator in it needs quotes, and a first column of row names needs a header',
    );
  if (cells.length < width) {
    const detail = `the row has ${cells.length} cells but the header has ${width}; is the file cut off?`;
    throw new RowFault('unreadable', detail);
  }
}

/** The rows that may become requests, or in a log the events. All others are counted as left out. */
export function readRows(context: TableContext, reader: RowReader, conditions: Condition[]): RequestRow[] {
  const { table, columns, leftOut, warn } = context;
  const rows: RequestRow[] = [];
  const width = filledCells(table.header);
  const rowsPerRequest = columns.events ? 2 : 1;
  let commentLikeLine: number | undefined;
  let totalsLine: number | undefined;
  let lastLine = 0;
  const readRow = (cells: readonly string[], line: number): void => {
    if (!table.isHeaderless && isCommentRow(cells, width)) return leftOut.add('comment');
    requireWidth(cells, width);
    reader.observe(cells);
    const excluded = table.excludes?.(cells);
    if (excluded) return leftOut.add(excluded);
    const selected = isSelected(cells, conditions);
    // An event that is not selected may still end a request that is.
    if (!selected && !columns.events) return leftOut.add('unselected');
    const row = columns.events ? reader.event(cells, line, selected) : reader.row(cells, line);
    if (!row) return leftOut.add(selected ? 'zeroLength' : 'unselected');
    if (COMMENT_MARK.test(cells[0])) commentLikeLine ??= line;
    rows.push(row);
    enforceLimit('requests', rows.length / rowsPerRequest);
    enforceLimit('amounts', rows.length * reader.amounts.columns.size);
  };
  table.forEachRow((cells, line) => {
    if (isBlankRow(cells, width)) return;
    lastLine = line;
    try {
      readRow(cells, line);
    } catch (fault) {
      if (!(fault instanceof RowFault)) throw locate(fault, `line ${line}`);
      leftOut.reject(withAdviceOnRow(fault, cells, columns), line);
    }
    if (isTotalsRow(cells)) totalsLine ??= line;
  });
  if (commentLikeLine !== undefined)
    warn(`line ${commentLikeLine} starts like a comment, but has the cells of a row and is read as one`);
  const endsWithTotals = rows.length > 1 && totalsLine === lastLine && rows.at(-1)!.line === lastLine;
  if (endsWithTotals) {
    rows.pop();
    const detail = 'the last row looks like a row of totals; rename it if it is a request';
    leftOut.reject(new RowFault('unreadable', detail), lastLine);
  }
  return rows;
}
