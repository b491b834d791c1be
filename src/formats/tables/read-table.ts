// From a table to a draft: choose the columns, read the rows, settle the times, and say what was understood.
import { at, InputError } from '../../model/errors.js';
import type { Request } from '../../model/instance.js';
import { EXTRA_TIMES } from '../../model/request-fields.js';
import type { Draft, ReadContext } from '../draft.js';
import type { RowFault } from '../left-out.js';
import { isNeeded, resolveExtraTimes, resolveTimes, type WrittenExtra } from '../times/resolve.js';
import { tableColumnsOf } from './columns/columns.js';
import { exampleTime, type RequestRow, type TableContext } from './context.js';
import { checkAgreement } from './doubts/agreement.js';
import { sayHowColumnsAreUsed, usageOf, type ColumnUsage } from './doubts/column-usage.js';
import { doubtDeadlines } from './doubts/deadlines.js';
import { doubtPlainTimes } from './doubts/plain-times.js';
import { requireServerLimit, warnOfUnusedColumns } from './doubts/unused-columns.js';
import { checkUnusedFlags } from './doubts/unused-flags.js';
import { requestsOfLog } from './events/event-log.js';
import type { LogEvent } from './events/pairing.js';
import { readRows, warnOfUnitsRow } from './rows/read-rows.js';
import { RowReader } from './rows/row-reader.js';
import { Selection } from './rows/selection.js';
import { sampleOf, type InputTable } from './table.js';
import { applyDurations, closeOpenTimes, numberRuns } from './times/intervals.js';
import { settleZeroTimes } from './times/zero-times.js';

/** An extra time that cannot be read only goes unused, unless it is needed. */
function resolveExtras(rows: readonly RequestRow[], context: TableContext): void {
  for (const field of EXTRA_TIMES) {
    const extras: WrittenExtra[] = [];
    for (const { request, extraTimes, line } of rows) {
      const written = extraTimes?.[field.name];
      if (written !== undefined) extras.push({ request, written, line });
    }
    try {
      resolveExtraTimes(field, extras, context);
    } catch (error) {
      if (isNeeded(field, context.options) || !(error instanceof InputError)) throw error;
      context.warn(`the ${field.column}s went unused; ${error.message}`);
    }
  }
}

/** Turns dates into seconds, and drops the rows whose times cannot be read. */
function resolveRows(rows: RequestRow[], usage: ColumnUsage): { rows: RequestRow[]; hasDates: boolean } {
  const { times, used, options, leftOut, note } = usage;
  resolveExtras(rows, usage);
  const rejected = new Set<number>();
  const written = {
    rows: rows.map(({ request }) => request),
    sharesDay: times.joinedDates.size > 0 && !used.has('end_date'),
    lineOf: (index: number) => rows[index].line,
    reject(index: number, fault: RowFault) {
      rejected.add(index);
      leftOut.reject(fault, rows[index].line);
    },
  };
  const hasDates = resolveTimes(written, options.dateOrder, note);
  return { rows: rejected.size > 0 ? rows.filter((_, index) => !rejected.has(index)) : rows, hasDates };
}

/** What the earlier releases read otherwise, and shows only in the table as a whole. */
function noteMisreadings({ table, columns, used, leftOut, misreadBy }: ColumnUsage): void {
  if (columns.fields.has('copies') || leftOut.counts.step !== undefined) misreadBy.add('0.1');
  if ([...used.values()].some((column) => table.misreadColumns?.has(column))) misreadBy.add('0.2');
}

export function readTable(table: InputTable, fileContext: ReadContext): Draft {
  const { options, leftOut, note } = fileContext;

  // The columns.
  const inHeader = <T>(action: () => T): T => at(`line ${table.line}`, action);
  const sample = sampleOf(table);
  const columns = inHeader(() => tableColumnsOf(table, sample, fileContext));
  const context = { ...fileContext, table, sample, columns };
  const reader = inHeader(() => new RowReader(context));
  const selection = inHeader(() => new Selection(context));
  const { times, scale, lengths, amounts } = reader;
  inHeader(() => doubtPlainTimes(context, times));

  // The rows, as they were written.
  const written = readRows(context, reader, selection);
  const usage = usageOf(context, reader, selection.columns);
  sayHowColumnsAreUsed(usage);
  warnOfUnitsRow(context, times);
  selection.finish();
  reader.finish();

  // The times, as numbers.
  const { rows: timed, hasDates } = resolveRows(settleZeroTimes(written, context), usage);
  const time = exampleTime(timed);
  // With no row read, no date was joined either, and the faults of the rows say more.
  if (timed.length > 0) checkUnusedFlags(usage, hasDates);
  warnOfUnusedColumns(usage, time);
  if (!hasDates) scale.check(time);

  // A start and an end for each request.
  const paired = columns.events ? requestsOfLog(usage, timed as LogEvent[]) : timed;
  const rows = applyDurations(paired, (duration, beside) => lengths.of(duration, hasDates, beside), leftOut);
  lengths.finish();
  checkAgreement(context, reader, rows, hasDates);
  if (table.idsRecur) numberRuns(rows);
  const beforeAll = closeOpenTimes(rows, note);
  if (options.deadlines) doubtDeadlines(usage, rows, hasDates);
  requireServerLimit(usage);
  noteMisreadings(usage);

  const { problem, k } = amounts;
  const requests = rows.map(({ request }) => request as Request);
  return {
    format: columns.events ? `a log of events in ${table.format}` : table.format,
    instance: k === undefined ? { problem, requests } : { problem, k, requests },
    place: table.place,
    isTable: true,
    idColumn: columns.ids.length === 1 ? table.header[columns.ids[0]] : undefined,
    hasDates,
    beforeAll,
    originOf: (index) => rows[index],
  };
}
