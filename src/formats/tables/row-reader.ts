import { InputError, locate, quote } from '../../model/errors.js';
import { compareExact, toFloat, type Exact } from '../../model/exact-number.js';
import { enforceLimit } from '../../model/limits.js';
import { ADVICE, RowFault } from '../left-out.js';
import type { ReadOptions } from '../read-options.js';
import { DecimalMarkError, Decimals, looksNumeric } from '../text/decimals.js';
import type { Note } from '../text/text.js';
import { AmountLists } from './amount-lists.js';
import { amountsOf, type Amounts } from './amounts.js';
import { notANumber } from './cell-faults.js';
import type { Columns } from './columns.js';
import type { Entry, Fields } from './entry.js';
import type { Event } from './events.js';
import { columnFlag, simplify } from './header.js';
import { Lengths } from './lengths.js';
import { isMissing, textOf, type Sample, type InputTable } from './table.js';
import { TimeColumns, type TimeField } from './time-columns.js';
import { TimeScale } from './time-scale.js';
import { isDateOrTime } from './times.js';
import { isZeroNumber } from './zero-times.js';

type Interval = Partial<Record<'start' | 'end' | 'duration', Exact>>;

const ALL_THE_TIME: Interval = { start: 0, end: 1, duration: undefined };
const INFINITE = { start: /^-inf(inity)?$/i, end: /^\+?inf(inity)?$/i };

/** Logs write 0 or -1 as the end of a job that still runs. */
function standsForNoEnd({ start, end }: Interval): boolean {
  if (!isZeroNumber(end) || start === undefined) return false;
  return (typeof start === 'string' && isDateOrTime(start)) || compareExact(start, end!) > 0;
}

/** Reads the cells of one row. A row that cannot be used throws a RowFault. */
export class RowReader {
  readonly lists: AmountLists;
  readonly times: TimeColumns;
  readonly scale: TimeScale;
  readonly lengths: Lengths;
  readonly amounts: Amounts;
  /** Rows that end as they start, though their duration may say otherwise. */
  readonly instants: Entry[] = [];
  /** Whether a row was kept whose missing time release 0.2 took for a fault. */
  private hasKeptMarked = false;
  /** The first 0 or -1 that was read as no end. */
  private marked?: string;
  private readonly decimals: Decimals;
  /** These cells have no say in the file's decimal mark. */
  private readonly deadlineDecimals: Decimals;
  private readonly restatedDecimals: Decimals;
  /** One string for each category, in place of a million slices of the file. */
  private readonly categories = new Map<string, string>();
  /** Where no column is the id, the one that names the rows all the same. */
  private readonly labels?: number;
  /** The fields without which a row has no start, and no end. */
  private readonly sides: Readonly<Record<'start' | 'end', keyof Interval>>;

  constructor(
    private readonly table: InputTable,
    sample: Sample,
    private readonly columns: Columns,
    private readonly options: ReadOptions,
  ) {
    const { fields } = columns;
    const timeColumns = ['start', 'end', 'duration', 'time'].flatMap((field) => fields.get(field) ?? []);
    this.decimals = new Decimals(options.decimal);
    this.deadlineDecimals = new Decimals(options.decimal);
    this.restatedDecimals = new Decimals(options.decimal);
    this.lists = new AmountLists(table, sample, timeColumns, options.decimal);
    this.times = new TimeColumns(table, columns, options);
    this.scale = new TimeScale(table, columns, sample, this.times, options);
    this.lengths = new Lengths(table, fields.get('duration'), this.times.fields.duration, this.scale);
    this.amounts = amountsOf(table, columns, options, this);
    this.sides = {
      start: fields.has('start') || options.allOverlap ? 'start' : 'duration',
      end: fields.has('end') ? 'end' : 'duration',
    };
    if (!fields.has('id') && /(name|id|sn)$/.test(simplify(table.header[0]))) this.labels = 0;
  }

  /** See Draft. */
  get correctedAgain(): boolean {
    const { times, scale, lengths, lists } = this;
    return (
      this.hasKeptMarked ||
      times.correctedAgain ||
      scale.hasConverted ||
      lengths.correctedAgain ||
      lists.list !== undefined
    );
  }

  /** Undefined for a row that plainly has no length, whatever else is wrong with it. */
  entry(cells: readonly string[], line: number): Entry | undefined {
    const isTimeless = this.options.allOverlap && !this.columns.fields.has('duration');
    const { start, end, duration } = isTimeless ? ALL_THE_TIME : this.interval(cells, line);
    const restated = this.restated(cells);
    if (duration === 0 || (start !== undefined && start === end)) {
      if (duration === undefined && restated)
        this.instants.push({ line, request: { start: 0, end: 0 }, restated });
      return undefined;
    }
    const id = this.id(cells);
    const request: Fields = id === '' ? { start, end } : { id, start, end };
    const copies = this.describe(cells, line, request);
    const label = this.labels === undefined ? undefined : cells[this.labels];
    return { line, request, duration, restated, deadline: this.deadline(cells, line), copies, label };
  }

  event(cells: readonly string[], line: number, selected: boolean): Event | undefined {
    const { events } = this.columns;
    const word = textOf(cells, events!.column);
    const isStart = events!.isStart(word);
    if (isStart === undefined && !selected) return undefined;
    if (isStart === undefined)
      throw new RowFault(
        'unreadable',
        `the event ${quote(word)} is neither a start nor an end`,
        "name the start and every event that ends a request with --events COLUMN=START,END,END, and leave the others out with --where 'COLUMN!=VALUE'",
      );
    const request = {
      id: this.id(cells),
      start: this.time('time', cells, line),
      end: undefined,
    };
    if (request.id === '' || request.start === undefined)
      throw new RowFault('unreadable', `the event has no ${request.id === '' ? 'id' : 'time'}`);
    try {
      const copies = this.describe(cells, line, request);
      return {
        line,
        request,
        isStart,
        selected,
        copies,
        deadline: isStart ? this.deadline(cells, line) : undefined,
      };
    } catch (fault) {
      if (!(fault instanceof RowFault)) throw fault;
      return { line, request, isStart, selected, fault };
    }
  }

  /** Call it after the last row. */
  finish(note: Note): void {
    const commaCountry = this.table.commaCountry === true;
    this.decimals.finish(commaCountry, note);
    const doubt = this.deadlineDecimals.doubtBeside(this.decimals, commaCountry);
    if (doubt && this.options.deadlines) throw new InputError(doubt);
    if (doubt) note(doubt, 'warning');
    this.lists.finish(note);
    this.amounts.finish?.(note);
    if (this.marked) note(`${this.marked}, and any like it, is read as missing`);
  }

  number(what: string, cell: string, line: number): Exact {
    if (!looksNumeric(cell)) throw notANumber(what, cell);
    try {
      return this.decimals.read(cell, line);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof DecimalMarkError) throw locate(error, what);
      throw new RowFault('unreadable', `${what}: ${error.message}`);
    }
  }

  private id(cells: readonly string[]): string {
    const parts = this.columns.ids.map((column) => textOf(cells, column));
    return parts.some(Boolean) ? parts.join('+') : '';
  }

  private interval(cells: readonly string[], line: number): Interval {
    const { missingStart, missingEnd, allOverlap } = this.options;
    const given = {
      start: allOverlap ? 0 : this.time('start', cells, line),
      end: this.time('end', cells, line),
      duration: this.time('duration', cells, line),
    };
    if (standsForNoEnd(given) || given.duration === -1) {
      const field = given.duration === -1 ? 'duration' : 'end';
      this.marked ??= `the ${field} ${given[field]} on line ${line}`;
      given[field] = undefined;
      this.hasKeptMarked ||= missingEnd === 'keep';
    }
    given.end = this.inBaseUnit('end', given.end);
    const lacksStart = given[this.sides.start] === undefined && missingStart !== 'keep';
    const lacksEnd = given[this.sides.end] === undefined && missingEnd !== 'keep';
    if (!lacksStart && !lacksEnd) return given;
    // A row that lacks both needs only one flag to be skipped.
    const forStart = lacksStart && !(lacksEnd && missingEnd === 'skip' && missingStart !== 'skip');
    throw this.missing(forStart ? 'start' : 'end', cells);
  }

  private missing(side: 'start' | 'end', cells: readonly string[]): RowFault {
    const { fields, restated } = this.columns;
    const field = this.sides[side];
    const cause = side === 'start' ? 'noStart' : 'noEnd';
    const cell = textOf(cells, fields.get(field));
    const detail = `${field} is ${cell === '' ? 'empty' : quote(cell)}`;
    if (side === 'start' || !restated || !this.restated(cells)) return new RowFault(cause, detail);
    const flag = columnFlag(restated.field, this.table.header[restated.column]);
    return new RowFault(cause, detail, `${ADVICE[cause]}, or ${flag} to go by the ${restated.field}`);
  }

  private inBaseUnit(field: TimeField, time: Exact | undefined): Exact | undefined {
    if (time === undefined || !this.scale.converts(field)) return time;
    return typeof time === 'string' && isDateOrTime(time) ? time : this.scale.inBaseUnit(field, time);
  }

  private deadline(cells: readonly string[], line: number): Entry['deadline'] {
    const column = this.columns.fields.get('deadline');
    if (column === undefined) return undefined;
    const cell = textOf(cells, column);
    if (isMissing(cell) || INFINITE.end.test(cell)) return undefined;
    const time = this.attempt(
      () => this.times.read('deadline', cell, cells) ?? this.deadlineDecimals.read(cell, line),
    );
    return this.inBaseUnit('deadline', time) ?? new InputError(`the deadline ${quote(cell)} is not a time`);
  }

  private restated(cells: readonly string[]): Exact | undefined {
    const { restated } = this.columns;
    if (!restated) return undefined;
    const cell = cells[restated.column];
    const time = looksNumeric(cell)
      ? this.attempt(() => this.restatedDecimals.read(cell, 0))
      : this.times.textOf(restated.field, cell);
    return time === -1 || (time === 0 && restated.field !== 'duration') ? undefined : time;
  }

  /** For a cell whose fault does not cost the row. */
  private attempt(read: () => Exact): Exact | undefined {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError || error instanceof RowFault) return undefined;
      throw error;
    }
  }

  private time(field: TimeField, cells: readonly string[], line: number): Exact | undefined {
    const column = this.columns.fields.get(field);
    const cell = textOf(cells, column);
    if (isMissing(cell) || INFINITE[field === 'start' ? 'start' : 'end'].test(cell)) {
      this.hasKeptMarked ||= cell.startsWith('<') && !/^<na>$/i.test(cell);
      return undefined;
    }
    return this.times.read(field, cell, cells) ?? this.number(field, cell, line);
  }

  /** Fills in the category and the weights, and returns the copies. */
  private describe(cells: readonly string[], line: number, request: Fields): number | undefined {
    const { fields } = this.columns;
    const category = textOf(cells, fields.get('category'));
    if (category !== '')
      request.category = this.categories.get(category) ?? (this.categories.set(category, category), category);
    this.amounts.read(cells, line, request);
    if (!fields.has('copies')) return undefined;
    const copies = toFloat(this.number('copies', textOf(cells, fields.get('copies')), line));
    enforceLimit('requests', copies);
    if (!Number.isInteger(copies) || copies < 0)
      throw new RowFault('invalid', `copies must be a whole number from 0, not ${copies}`);
    return copies;
  }
}
