// What the steps of reading a table share, and the rows that they pass on to each other.
import type { Exact } from '../../model/exact-number.js';
import type { Request } from '../../model/instance.js';
import type { ReadContext, RequestDraft, RowOrigin } from '../draft.js';
import type { WrittenExtra } from '../times/resolve.js';
import type { TableColumns } from './columns/columns.js';
import type { InputTable, SampleRows } from './table.js';

export interface TableContext extends ReadContext {
  readonly table: InputTable;
  readonly sample: SampleRows;
  readonly columns: TableColumns;
}

/** A row on its way to being a request. Its times stay as they were written until all rows are read. */
export interface RequestRow extends RowOrigin {
  readonly request: RequestDraft;
  readonly duration?: Exact;
  /** Of start, end and duration, the one that is only checked against the other two. */
  readonly restated?: Exact;
  readonly extraTimes?: Partial<Record<keyof Request, WrittenExtra['written']>>;
}

/** A time of the table, and if possible no 0, which would not show what the times count. */
export function exampleTime(rows: readonly RequestRow[]): Exact | undefined {
  let zero: Exact | undefined;
  for (const { request } of rows) {
    const time = request.start ?? request.end;
    if (time) return time;
    zero ??= time;
  }
  return zero;
}
