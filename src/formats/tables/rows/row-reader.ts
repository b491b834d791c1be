// Reads the cells of one row. A row that cannot be used throws a RowFault.
import { quote } from '../../../model/errors.js';
import { compareExact, toFloat, type Exact } from '../../../model/exact-number.js';
import { enforceLimit } from '../../../model/limits.js';
import type { RequestDraft } from '../../draft.js';
import { ADVICE, RowFault } from '../../left-out.js';
import { Decimals, looksNumeric } from '../../text/decimals.js';
import { isMissing } from '../../text/text.js';
import { isDateOrTime, NEVER, SINCE_EVER } from '../../times/dates.js';
import { isZeroNumber } from '../../times/resolve.js';
import type { TableColumns } from '../columns/columns.js';
import { columnFlag, simplify } from '../columns/header.js';
import type { RequestRow, TableContext } from '../context.js';
import type { LogEvent } from '../events/pairing.js';
import { amountsOf, type Amounts } from '../resources/amounts.js';
import { textOf } from '../table.js';
import { Lengths } from '../times/lengths.js';
import { TimeColumns } from '../times/time-columns.js';
import { TimeScale } from '../times/time-scale.js';
import { ExtraFields } from './extra-fields.js';
import { numberIn, unlessFaulty } from './number-cells.js';

type Interval = Partial<Record<'start' | 'end' | 'duration', Exact>>;

const ALL_THE_TIME: Interval = { start: 0, end: 1, duration: undefined };
const EVENTS_ADVICE =
  "name the start and every event that ends a request with --events COLUMN=START,END,END, and leave the others out with --where 'COLUMN!=VALUE'";

/** Logs write a duration of -1, or an end of 0 or -1, for a job that still runs. */
function fieldThatSaysRunning({ start, end, duration }: Interval): 'end' | 'duration' | undefined {
  const isEndBeforeStart =
    isZeroNumber(end) && start !== undefined && (isDateOrTime(start) || compareExact(start, end!) > 0);
  if (duration === -1) return 'duration';
  return isEndBeforeStart ? 'end' : undefined;
}

export class RowReader {
  readonly times: TimeColumns;
  readonly scale: TimeScale;
  readonly lengths: Lengths;
  readonly amounts: Amounts;
  /** Rows that end as they start, though their duration may say otherwise. */
  readonly instants: RequestRow[] = [];
  private readonly fields: TableColumns['fields'];
  private readonly extras: ExtraFields;
  private readonly decimals: Decimals;
  /** These cells have no say in the file's decimal mark. */
  private readonly restatedDecimals: Decimals;
  /** One string for each category, in place of a million slices of the file. */
  private readonly categories = new Map<string, string>();
  /** Whether no column is the id, and the first names the rows all the same. */
  private readonly hasLabels: boolean;
  /** The fields without which a row has no start, and no end. */
  private readonly sides: Readonly<Record<'start' | 'end', keyof Interval>>;
  /** The first 0 or -1 that was read as no end, in the words of a note. */
  private firstRunning?: string;

  constructor(private readonly context: TableContext) {
    const { table, columns, options } = context;
    this.fields = columns.fields;
    this.decimals = new Decimals(options.decimal);
    this.restatedDecimals = new Decimals(options.decimal);
    this.times = new TimeColumns(context);
    this.scale = new TimeScale(context, this.times);
    this.lengths = new Lengths(context, this.times, this.scale);
    this.amounts = amountsOf(context, this.decimals);
    this.extras = new ExtraFields(context, this.times, this.scale);
    this.sides = {
      start: this.fields.has('start') || options.allOverlap ? 'start' : 'duration',
      end: this.fields.has('end') ? 'end' : 'duration',
    };
    this.hasLabels = !this.fields.has('id') && /(name|id|sn)$/.test(simplify(table.header[0]));
  }

  /** Undefined for a row that plainly has no length, whatever else is wrong with it. */
  row(cells: readonly string[], line: number): RequestRow | undefined {
    const isTimeless = this.context.options.allOverlap && !this.fields.has('duration');
    const { start, end, duration } = isTimeless ? ALL_THE_TIME : this.interval(cells, line);
    const restated = this.restated(cells);
    if (duration === 0 || (start !== undefined && start === end)) {
      if (duration === undefined && restated)
        this.instants.push({ line, request: { start: 0, end: 0 }, restated });
      return undefined;
    }
    const id = this.id(cells);
    const request: RequestDraft = id === '' ? { start, end } : { id, start, end };
    this.readDemand(cells, line, request);
    const copies = this.copies(cells, line);
    const extraTimes = this.extras.read(cells, line, request);
    const label = this.hasLabels ? cells[0] : undefined;
    return { line, request, duration, restated, extraTimes, copies, label };
  }

  /** A row of a log. Undefined if it is neither selected, nor a start or an end. */
  event(cells: readonly string[], line: number, selected: boolean): LogEvent | undefined {
    const events = this.context.columns.events!;
    const word = textOf(cells, events.column);
    const isStart = events.isStart(word);
    if (isStart === undefined && !selected) return undefined;
    if (isStart === undefined)
      throw new RowFault(
        'unreadable',
        `the event ${quote(word)} is neither a start nor an end`,
        EVENTS_ADVICE,
      );
    const request = { id: this.id(cells), start: this.time('time', cells, line), end: undefined };
    if (request.id === '') throw new RowFault('unreadable', 'the event has no id');
    if (request.start === undefined) throw new RowFault('unreadable', 'the event has no time');
    try {
      this.readDemand(cells, line, request);
      const copies = this.copies(cells, line);
      const extraTimes = isStart ? this.extras.read(cells, line, request) : undefined;
      return { line, request, isStart, selected, copies, extraTimes };
    } catch (fault) {
      if (!(fault instanceof RowFault)) throw fault;
      return { line, request, isStart, selected, fault };
    }
  }

  /** Call it after the last row. */
  finish(): void {
    const { table, note } = this.context;
    this.decimals.finish(table.hasSemicolons === true, note);
    this.extras.finish(this.decimals);
    this.amounts.finish();
    if (this.firstRunning) note(`${this.firstRunning}, and any like it, is read as missing`);
  }

  private id(cells: readonly string[]): string {
    const parts = this.context.columns.ids.map((column) => textOf(cells, column));
    return parts.some(Boolean) ? parts.join('+') : '';
  }

  private interval(cells: readonly string[], line: number): Interval {
    const { missingStart, missingEnd, allOverlap } = this.context.options;
    const given = {
      start: allOverlap ? 0 : this.time('start', cells, line),
      end: this.time('end', cells, line),
      duration: this.time('duration', cells, line),
    };
    const running = fieldThatSaysRunning(given);
    if (running) {
      this.firstRunning ??= `the ${running} ${given[running]} on line ${line}`;
      given[running] = undefined;
      if (missingEnd === 'keep') this.context.misreadBy.add('0.2');
    }
    given.end = this.scale.inBaseUnit('end', given.end);
    const lacksStart = given[this.sides.start] === undefined && missingStart !== 'keep';
    const lacksEnd = given[this.sides.end] === undefined && missingEnd !== 'keep';
    if (!lacksStart && !lacksEnd) return given;
    // A row that lacks both needs only one flag to be skipped.
    const isSkippedByEnd = lacksEnd && missingEnd === 'skip' && missingStart !== 'skip';
    throw this.missing(lacksStart && !isSkippedByEnd ? 'start' : 'end', cells);
  }

  private missing(side: 'start' | 'end', cells: readonly string[]): RowFault {
    const { table, columns } = this.context;
    const { restated } = columns;
    const field = this.sides[side];
    const cell = textOf(cells, this.fields.get(field));
    const detail = `${field} is ${cell === '' ? 'empty' : quote(cell)}`;
    if (side === 'start') return new RowFault('noStart', detail);
    if (!restated || !this.restated(cells)) return new RowFault('noEnd', detail);
    const flag = columnFlag(restated.field, table.header[restated.column]);
    return new RowFault('noEnd', detail, `${ADVICE.noEnd}, or ${flag} to go by the ${restated.field}`);
  }

  /** The third of start, end and duration. Undefined if the cell has none, or cannot be read. */
  private restated(cells: readonly string[]): Exact | undefined {
    const { restated } = this.context.columns;
    if (!restated) return undefined;
    const cell = cells[restated.column];
    const time = looksNumeric(cell)
      ? unlessFaulty(() => this.restatedDecimals.read(cell, 0))
      : this.times.timeIn(restated.field, cell);
    const standsForNone = time === -1 || (time === 0 && restated.field !== 'duration');
    return standsForNone ? undefined : time;
  }

  private time(field: string, cells: readonly string[], line: number): Exact | undefined {
    const cell = textOf(cells, this.fields.get(field));
    if (isMissing(cell) || (field === 'start' ? SINCE_EVER : NEVER).test(cell)) {
      // Of the marks in angle brackets, that release knew only <NA>.
      if (cell.startsWith('<') && !/^<na>$/i.test(cell)) this.context.misreadBy.add('0.2');
      return undefined;
    }
    return this.times.read(field, cell, cells) ?? numberIn(field, cell, line, this.decimals);
  }

  /** Fills in the category and the weights. */
  private readDemand(cells: readonly string[], line: number, request: RequestDraft): void {
    const category = textOf(cells, this.fields.get('category'));
    if (category !== '') {
      if (!this.categories.has(category)) this.categories.set(category, category);
      request.category = this.categories.get(category);
    }
    this.amounts.read(cells, line, request);
  }

  private copies(cells: readonly string[], line: number): number | undefined {
    const column = this.fields.get('copies');
    if (column === undefined) return undefined;
    const copies = toFloat(numberIn('copies', textOf(cells, column), line, this.decimals));
    enforceLimit('requests', copies);
    if (!Number.isInteger(copies) || copies < 0)
      throw new RowFault('invalid', `copies must be a whole number from 0, not ${copies}`);
    return copies;
  }
}
