import { InputError, quote, unknownName } from '../../model/errors.js';
import { RowFault } from '../left-out.js';
import { splitPair, type ReadOptions } from '../read-options.js';
import type { Note } from '../text/text.js';
import type { Columns } from './columns.js';
import { asClock, plainSeconds, withHours } from './durations.js';
import { knownField, unitOf } from './header.js';
import { textOf, type Sample, type InputTable } from './table.js';
import { secondsIn, splitUnit } from './time-units.js';
import { isDateOrTime, isTimeOfDay } from './times.js';

export const TIME_FIELDS = ['start', 'end', 'duration', 'time', 'deadline'] as const;
export type TimeField = (typeof TIME_FIELDS)[number];

const MINUTES_FIRST = /^(m|mm|min):(s|ss|sec)$/;
const HOURS_FIRST = /^hh?:mm(:ss)?$/;
/** How a spreadsheet writes a date that has no time. */
const MIDNIGHT = /[t ]0?0:00(:00(\.0+)?)?$/i;

/** A clock or a calendar without its punctuation: 0930, 093000 or 20240313. */
const CLOCK_DIGITS = /^([01]\d|2[0-4])[0-5]\d([0-5]\d)?$/;
const DATE_DIGITS = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(([01]\d|2[0-3])[0-5]\d([0-5]\d)?)?$/;

/** How a spreadsheet writes a date from 1982 to 2064 that has lost its format. */
const DAY_NUMBER = /^[345]\d{4}([.,]\d+)?$/;

export interface TimeColumn {
  readonly name: string;
  /** From `--unit`, or else from the header. */
  readonly unit?: string;
  readonly headerUnit?: string;
  /** Whether the unit is a word of the name, which release 0.1 passed over. */
  readonly isUnitInName: boolean;
  /** Whether 1:30 is a minute and a half. */
  readonly minutesFirst: boolean;
  /** The column of the date that goes with a time of day. */
  readonly dateColumn?: number;
  /** Whether that column is this field's own, so that the field must be a time. */
  readonly hasOwnDate: boolean;
}

/** What `--unit` gives each field. */
export function chosenUnits({ unit = {} }: ReadOptions): Map<TimeField, string> {
  const pairs =
    typeof unit === 'string' ? unit.split(',').map((pair) => splitPair('unit', pair)) : Object.entries(unit);
  const units = new Map<TimeField, string>();
  for (const [key, given] of pairs) {
    const field = TIME_FIELDS.find((name) => name === knownField(key));
    if (!field) throw new InputError(`--unit: ${unknownName('field', key, TIME_FIELDS)}`);
    const name = given.toLowerCase();
    if (!secondsIn(name) && !MINUTES_FIRST.test(name) && !HOURS_FIRST.test(name))
      throw new InputError(
        `--unit: ${quote(given)} is none of ns, us, ms, s, min, h, days, weeks, h:mm and mm:ss`,
      );
    if ((units.get(field) ?? name) !== name)
      throw new InputError(`--unit gives the ${field} two units; keep one`);
    units.set(field, name);
  }
  return units;
}

/** What the header and the flags say about a table's times: their units, and the columns that hold their dates. */
export class TimeColumns {
  readonly fields: Readonly<Record<TimeField, TimeColumn>>;
  /** The columns whose dates have been joined to a time. */
  readonly joinedDates = new Set<number>();
  /** See Draft. Release 0.2 could not read a duration in words, nor a time whose own date is empty. */
  correctedAgain = false;
  private readonly columns: Columns['fields'];

  constructor(
    private readonly table: InputTable,
    { fields, restated }: Columns,
    options: ReadOptions,
  ) {
    const { header, isSlurm } = table;
    const units = chosenUnits(options);
    const describe = (field: TimeField, dateColumn?: number): TimeColumn => {
      const column = restated?.field === field ? restated.column : fields.get(field);
      const name = header[column ?? -1] ?? '';
      const written = unitOf(name);
      const headerUnit = written ?? splitUnit(name, field === 'duration')?.unit;
      const unit = units.get(field) ?? headerUnit;
      const isSlurmDuration =
        isSlurm === true && field === 'duration' && !HOURS_FIRST.test(units.get(field) ?? '');
      return {
        name,
        unit,
        headerUnit,
        isUnitInName: headerUnit !== written,
        minutesFirst: MINUTES_FIRST.test(unit ?? '') || isSlurmDuration,
        dateColumn,
        hasOwnDate: fields.has(`${field}_date`),
      };
    };
    const startDate = fields.get('start_date') ?? fields.get('date');
    this.columns = fields;
    this.fields = {
      start: describe('start', startDate),
      end: describe('end', fields.get('end_date') ?? startDate),
      duration: describe('duration'),
      time: describe('time', startDate),
      deadline: describe('deadline', fields.get('deadline_date') ?? startDate),
    };
  }

  /** The date, time of day or h:mm:ss in a cell, or undefined if it holds none. */
  textOf(field: TimeField, cell: string): string | undefined {
    if (field === 'duration' && plainSeconds(cell) !== undefined) return cell;
    let text = field === 'duration' ? asClock(cell) : cell;
    if (this.fields[field].minutesFirst) text = withHours(text);
    return /[-:/ ]|\..*\./.test(text) && isDateOrTime(text) ? text : undefined;
  }

  /** The same, joined to its date. */
  read(field: TimeField, cell: string, row: readonly string[]): string | undefined {
    const { dateColumn, hasOwnDate } = this.fields[field];
    const text = this.textOf(field, cell);
    if (text === undefined) {
      if (cell === '' || !hasOwnDate) return undefined;
      throw new RowFault(
        'unreadable',
        `${quote(cell)} is not a time of day to go with its date`,
        'write it as in 9:30',
      );
    }
    if (field === 'duration') this.correctedAgain ||= /[a-z]$|\+|\dd /i.test(cell);
    if (dateColumn === undefined || !isTimeOfDay(text)) return text;
    // A table may give a later day only in the rows that have one.
    const ownDate = textOf(row, dateColumn);
    const date = ownDate || textOf(row, this.fields.start.dateColumn);
    this.correctedAgain ||= date !== ownDate;
    const joined = `${date.replace(MIDNIGHT, '')} ${text}`;
    if (!isDateOrTime(joined)) {
      throw new RowFault(
        'unreadable',
        `${quote(date)} in the column ${quote(this.table.header[dateColumn])} is not a date to go with ${quote(cell)}`,
        'write a date in each row, or --ignore that column if all are of one day',
      );
    }
    this.joinedDates.add(dateColumn);
    return joined;
  }

  /** Such digits keep their order as plain numbers, but a duration cannot be added to them. */
  checkDigits(sample: Sample, note: Note): void {
    const field = this.columns.has('start') ? 'start' : 'end';
    const cells = sample.map((row) => row[this.columns.get(field) ?? -1]).filter(Boolean);
    if (cells.length === 0 || secondsIn(this.fields[field].unit)) return;
    if (
      this.columns.has('duration') &&
      cells.every((cell) => DAY_NUMBER.test(cell)) &&
      cells.some((cell) => /[.,]\d{3}/.test(cell))
    )
      note(
        `the ${field} ${quote(cells[0])} looks like a spreadsheet's count of days, and the durations are taken in the same unit; --unit ${field}=days,duration=UNIT says otherwise`,
        'warning',
      );
    const clock =
      cells.every((cell) => CLOCK_DIGITS.test(cell)) && cells.find((cell) => /^0.*[1-9]/.test(cell));
    const example = clock || (cells.every((cell) => DATE_DIGITS.test(cell)) && cells[0]);
    if (!example) return;
    const doubt = `the ${field} ${quote(example)} looks like a ${clock ? 'time of day' : 'date'} without its punctuation`;
    const advice = `write it as in ${clock ? '9:30' : '2024-03-13 9:30'}, or if it is a plain number, give its unit with --unit ${field}=UNIT`;
    if (this.columns.has('duration') && (!clock || this.fields.duration.unit))
      throw new InputError(`${doubt}, to which no duration can be added; ${advice}`);
    note(`${doubt}, and is read as a plain number; ${advice}`, 'warning');
  }
}
