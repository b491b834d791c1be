// The cells of a request's extra fields: the optional times and numbers that model/request-fields.ts declares.
import { InputError, quote } from '../../../model/errors.js';
import type { Exact } from '../../../model/exact-number.js';
import { EXTRA_NUMBERS, EXTRA_TIMES, type RequestField } from '../../../model/request-fields.js';
import type { RequestDraft } from '../../draft.js';
import { Decimals } from '../../text/decimals.js';
import { isMissing } from '../../text/text.js';
import { NEVER } from '../../times/dates.js';
import { isNeeded } from '../../times/resolve.js';
import type { RequestRow, TableContext } from '../context.js';
import { textOf } from '../table.js';
import type { TimeColumns } from '../times/time-columns.js';
import type { TimeScale } from '../times/time-scale.js';
import { numberIn, unlessFaulty } from './number-cells.js';

interface ExtraColumn {
  readonly field: RequestField;
  readonly column: number;
  /** Its own, since an extra field has no say in the file's decimal mark. */
  readonly decimals: Decimals;
}

export class ExtraFields {
  private readonly timeColumns: readonly ExtraColumn[];
  private readonly numberColumns: readonly ExtraColumn[];

  constructor(
    private readonly context: TableContext,
    private readonly times: TimeColumns,
    private readonly scale: TimeScale,
  ) {
    const columnOf = (field: RequestField): ExtraColumn[] => {
      const column = context.columns.fields.get(field.column);
      return column === undefined ? [] : [{ field, column, decimals: new Decimals(context.options.decimal) }];
    };
    this.timeColumns = EXTRA_TIMES.flatMap(columnOf);
    this.numberColumns = EXTRA_NUMBERS.flatMap(columnOf);
  }

  /** Fills in the numbers. The times are returned as written, since only all rows together say how to read them. */
  read(cells: readonly string[], line: number, request: RequestDraft): RequestRow['extraTimes'] {
    for (const { field, column, decimals } of this.numberColumns) {
      const cell = textOf(cells, column);
      if (isMissing(cell)) continue;
      (request as Record<string, Exact>)[field.name] = numberIn(field.column, cell, line, decimals);
    }
    let written: RequestRow['extraTimes'];
    for (const { field, column, decimals } of this.timeColumns) {
      const cell = textOf(cells, column);
      if (isMissing(cell) || NEVER.test(cell)) continue;
      const name = field.column;
      const time = unlessFaulty(() => this.times.read(name, cell, cells) ?? decimals.read(cell, line));
      written ??= {};
      written[field.name] =
        this.scale.inBaseUnit(name, time) ?? new InputError(`the ${name} ${quote(cell)} is not a time`);
    }
    return written;
  }

  /** Call it after the last row, with what read the file's other numbers. */
  finish(fileDecimals: Decimals): void {
    const { table, options, warn } = this.context;
    for (const { field, decimals } of [...this.timeColumns, ...this.numberColumns]) {
      const doubt = decimals.doubtBeside(fileDecimals, table.hasSemicolons === true);
      if (doubt && isNeeded(field, options)) throw new InputError(doubt);
      if (doubt) warn(doubt);
    }
  }
}
