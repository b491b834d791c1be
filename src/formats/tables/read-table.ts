// From a table to a draft: choose the columns, read the rows, settle the times, and say what was understood.
import { at, InputError } from '../../model/errors.js';
import { toFloat, type Exact } from '../../model/exact-number.js';
import type { Request } from '../../model/instance.js';
import { enforceLimit } from '../../model/limits.js';
import type { Draft } from '../draft.js';
import { ADVICE, RowFault, type LeftOut } from '../left-out.js';
import type { ReadOptions } from '../read-options.js';
import type { Note } from '../text/text.js';
import { Agreement } from './agreement.js';
import { columnsOf, type Columns } from './columns.js';
import { doubtDeadlines } from './deadline-doubts.js';
import { resolveDeadlines } from './deadlines.js';
import type { Entry } from './entry.js';
import { doubtEventIds } from './event-ids.js';
import { pairEvents, type Event } from './events.js';
import { DATE_FIELDS } from './header.js';
import { applyDurations, closeOpenTimes, numberRuns } from './intervals.js';
import { isTotalsRow, warnOfUnitsRow, withAdviceOnRow } from './remark-rows.js';
import { RowReader } from './row-reader.js';
import { Selection } from './selection.js';
import { filledCells, isBlankRow, isCommentRow, sampleOf, type InputTable } from './table.js';
import { secondsIn } from './time-units.js';
import { epochUnitOf, resolveTimes } from './times.js';
import { sayWhatWasUnderstood, type Understanding } from './understood.js';
import { capacityFlag, unusedResources, warnOfUnusedColumns } from './unused-columns.js';
import { checkFlags } from './unused-flags.js';
import { settleZeroTimes } from './zero-times.js';

const COMMENT_MARK = /^(#|%|\/\/)\s/;

function requireWidth(cells: readonly string[], width: number): void {
  const filled = filledCells(cells);
  if (filled > width)
    throw new RowFault(
      'unreadable',
      `the row has ${filled} cells but the header has ${width}`,
      'a cell with a separator in it needs quotes, and a first column of row names needs a header',
    );
  if (cells.length < width)
    throw new RowFault(
      'unreadable',
      `the row has ${cells.length} cells but the header has ${width}; is the file cut off?`,
    );
}

function readRows(
  table: InputTable,
  columns: Columns,
  reader: RowReader,
  selection: Selection,
  leftOut: LeftOut,
  note: Note,
): Entry[] {
  const { events } = columns;
  const entries: Entry[] = [];
  const width = filledCells(table.header);
  let markedLine: number | undefined;
  const readRow = (cells: readonly string[], line: number): void => {
    if (!table.isHeaderless && isCommentRow(cells, width)) return leftOut.add('comment');
    requireWidth(cells, width);
    reader.lengths.observe(cells);
    const excluded = table.excludes?.(cells);
    if (excluded) return leftOut.add(excluded);
    const selected = selection.has(cells);
    const entry = events
      ? reader.event(cells, line, selected)
      : selected
        ? reader.entry(cells, line)
        : undefined;
    if (!entry) return leftOut.add(selected ? 'zeroLength' : 'unselected');
    if (COMMENT_MARK.test(cells[0])) markedLine ??= line;
    enforceLimit('requests', entries.push(entry) / (events ? 2 : 1));
    enforceLimit('amounts', entries.length * reader.amounts.columns.size);
  };
  let totalsLine: number | undefined;
  let lastLine = 0;
  table.forEachRow((cells, line) => {
    if (isBlankRow(cells, width)) return;
    lastLine = line;
    leftOut.attempt(line, () => {
      try {
        readRow(cells, line);
      } catch (fault) {
        throw fault instanceof RowFault ? withAdviceOnRow(fault, cells, columns) : fault;
      }
    });
    if (isTotalsRow(cells)) totalsLine ??= line;
  });
  if (markedLine !== undefined)
    note(
      `line ${markedLine} starts like a comment, but has the cells of a row and is read as one`,
      'warning',
    );
  if (entries.length > 1 && totalsLine === lastLine && entries.at(-1)!.line === lastLine) {
    entries.pop();
    const fault = new RowFault(
      'unreadable',
      'the last row looks like a row of totals; rename it if it is a request',
    );
    leftOut.reject(fault, () => `line ${lastLine}`);
  }
  return entries;
}

/** A start with no end is still running, unless the user says otherwise. */
function requestsOfLog(
  understanding: Understanding,
  events: readonly Event[],
  { missingStart, missingEnd }: ReadOptions,
  leftOut: LeftOut,
  note: Note,
): Entry[] {
  const doubt = doubtEventIds(understanding, events);
  if (doubt) note(`${doubt.cause}; ${doubt.advice}`, 'warning');
  if (events.length > 0 && events.every(({ isStart }) => isStart))
    note('the log has no end, so every request runs on; --events COLUMN=START,END names the ends', 'warning');
  return leftOut.filter(pairEvents(events, leftOut, doubt?.advice), ({ request: { start, end }, label }) => {
    if (start === undefined && missingStart !== 'keep') {
      const advice = doubt && `${doubt.advice}; if the id is right, ${ADVICE.noStart}`;
      throw new RowFault('noStart', `"${label}" ends, but the log has no start for it`, advice);
    }
    if (end === undefined && missingEnd === 'skip') throw new RowFault('noEnd', `"${label}" never ends`);
    return true;
  });
}

function usedColumns({ fields, events }: Columns, { times, amounts }: RowReader): Map<string, number> {
  const dates = ['date', ...DATE_FIELDS.keys()].filter((field) => times.joinedDates.has(fields.get(field)!));
  const read = [
    'id',
    ...(events ? ['time'] : ['start', 'end', 'duration']),
    'deadline',
    ...dates,
    'category',
    'copies',
  ];
  return new Map([
    ...read.filter((field) => fields.has(field)).map((field) => [field, fields.get(field)!] as const),
    ...(events ? [['event', events.column] as const] : []),
    ...amounts.columns,
  ]);
}

function requireLimit(understanding: Understanding, options: ReadOptions): void {
  const { table, amounts } = understanding;
  if ((options.k ?? amounts.k) !== undefined || !['bounded', 'weighted'].includes(amounts.problem)) return;
  const [resource] = unusedResources(understanding);
  const advice = [
    'pass --k, and --h for category limits',
    resource !== undefined &&
      `or name its resources, as in ${capacityFlag(understanding, options, resource)}`,
    table.limitAdvice,
  ];
  throw new InputError(
    `this table is a ${amounts.problem} instance and does not say what a server holds; ${advice.filter(Boolean).join('; ')}`,
  );
}

/** Turns dates into seconds, and drops the rows whose times cannot be read. */
function resolveEntries(
  entries: Entry[],
  sharesDay: boolean,
  options: ReadOptions,
  leftOut: LeftOut,
  note: Note,
): { entries: Entry[]; hasDates: boolean } {
  const rejected = new Set<number>();
  const lineOf = (index: number): number => entries[index].line;
  const reject = (index: number, fault: RowFault): void => {
    rejected.add(index);
    leftOut.reject(fault, () => `line ${lineOf(index)}`);
  };
  const deadlines = entries.flatMap(({ request, deadline: written, line }) =>
    written === undefined ? [] : { request, written, line },
  );
  resolveDeadlines(deadlines, options, note);
  const requests = entries.map(({ request }) => request);
  const hasDates = resolveTimes(requests, options, note, reject, lineOf, sharesDay);
  return {
    entries: rejected.size > 0 ? entries.filter((_, index) => !rejected.has(index)) : entries,
    hasDates,
  };
}

/** A time of the table, and if possible no 0, which would not show what the times count. */
function exampleTime(entries: readonly Entry[]): Exact | undefined {
  const timeOf = ({ request }: Entry): Exact | undefined => request.start ?? request.end;
  const first = entries.find((entry) => timeOf(entry) !== undefined);
  const telling = entries.find((entry) => timeOf(entry)) ?? first;
  return telling && timeOf(telling);
}

function checkAgreement(
  { table, columns }: Understanding,
  { times, scale, instants }: RowReader,
  entries: readonly Entry[],
  hasDates: boolean,
  note: Note,
): void {
  if (!columns.restated) return;
  const time = exampleTime(entries) ?? 0;
  const seconds = scale.secondsPerUnit(hasDates, time) ?? secondsIn(epochUnitOf(toFloat(time)));
  const agreement = new Agreement(
    table,
    columns,
    times,
    seconds === undefined ? undefined : toFloat(seconds),
  );
  for (const entry of entries) agreement.check(entry);
  for (const entry of instants) agreement.check(entry);
  agreement.finish(note);
}

export function readTable(table: InputTable, options: ReadOptions, leftOut: LeftOut, note: Note): Draft {
  const sample = sampleOf(table);
  const inHeader = <T>(action: () => T): T => at(`line ${table.line}`, action);
  const columns = inHeader(() => columnsOf(table, sample, options));
  const reader = inHeader(() => new RowReader(table, sample, columns, options));
  const selection = inHeader(() => new Selection(table.header, options));
  const { times, scale, lengths, amounts } = reader;
  inHeader(() => times.checkDigits(sample, note));
  const rows = readRows(table, columns, reader, selection, leftOut, note);
  const used = usedColumns(columns, reader);
  const understanding = { table, sample, columns, amounts, used, filters: selection.columns };
  sayWhatWasUnderstood(understanding, note);
  warnOfUnitsRow(sample, columns, times, note);
  selection.requireMatch();
  selection.warnOfUnmatched(note);
  reader.finish(note);

  const zeros = settleZeroTimes(rows, columns.events !== undefined, options, leftOut, note);
  const sharesDay = times.joinedDates.size > 0 && !used.has('end_date');
  const resolved = resolveEntries(zeros.entries, sharesDay, options, leftOut, note);
  const { hasDates } = resolved;
  let { entries } = resolved;
  const time = exampleTime(entries);
  // With no row read, no date was joined either, and the faults of the rows say more.
  if (entries.length > 0) checkFlags(understanding, times, hasDates, options, note);
  warnOfUnusedColumns(understanding, time, options, note);
  if (!hasDates) scale.check(time, note);
  if (columns.events) entries = requestsOfLog(understanding, entries as Event[], options, leftOut, note);
  entries = applyDurations(entries, (duration, beside) => lengths.of(duration, hasDates, beside), leftOut);
  lengths.finish(note);
  checkAgreement(understanding, reader, entries, hasDates, note);
  if (table.idsRecur) numberRuns(entries);
  const beforeAll = closeOpenTimes(entries, note);
  if (options.deadlines) doubtDeadlines(understanding, entries, hasDates, note);
  requireLimit(understanding, options);

  const { problem, k } = amounts;
  return {
    format: columns.events ? `a log of events in ${table.format}` : table.format,
    instance: {
      problem,
      ...(k !== undefined && { k }),
      requests: entries.map(({ request }) => request as Request),
    },
    place: table.place,
    isTable: true,
    idColumn: columns.ids.length === 1 ? table.header[columns.ids[0]] : undefined,
    hasDates,
    beforeAll,
    corrected:
      table.corrected ||
      lengths.corrected ||
      columns.fields.has('copies') ||
      leftOut.counts.step !== undefined,
    correctedAgain:
      table.correctedAgain?.([...used.values()]) ||
      columns.correctedAgain ||
      reader.correctedAgain ||
      zeros.changed,
    originOf: (index) => entries[index],
  };
}
