// A table with a start, an end and a duration says each length twice. Two of them are read, and the third is checked.
import { count, quote, shellWord } from '../../../model/errors.js';
import { toFloat, type Exact } from '../../../model/exact-number.js';
import { epochUnitOf, isDateOrTime, isTimeOfDay, roughSeconds } from '../../times/dates.js';
import { plainSeconds } from '../../times/durations.js';
import { SECONDS_IN_A_DAY, secondsIn } from '../../times/units.js';
import type { TableColumns } from '../columns/columns.js';
import { columnFlag } from '../columns/header.js';
import { exampleTime, type RequestRow, type TableContext } from '../context.js';
import type { RowReader } from '../rows/row-reader.js';
import type { TimeColumns } from '../times/time-columns.js';

/** In seconds, what a duration with no unit may count. */
const UNITS = [1, 1e-3, 1e-6, 1e-9, 60, 3600, SECONDS_IN_A_DAY];

/** What such a duration may count beside times that have no unit either. */
const MULTIPLES = [1, 1e3, 1e6, 1e9, 1e-3, 60, 3600];

/** How far a number may be from what it was rounded from. */
function roundingOf(value: Exact): number {
  const decimals = /\.(\d+)$/.exec(`${value}`)?.[1].length ?? 0;
  return 0.5 * 10 ** -decimals;
}

/** The check is in floats and allows for rounding, since it decides only on a warning. */
class Agreement {
  private readonly restated: NonNullable<TableColumns['restated']>;
  /** The units of the restated column that fit all rows so far, as multiples of the unit of the times. */
  private factors: readonly number[];
  private disagreeing = 0;
  private firstDisagreeing?: RequestRow;
  /** The rows that disagree only as a job that was suspended does. */
  private suspended = 0;

  /** `secondsPerUnit` is that of the times, if it is known. */
  constructor(
    private readonly context: TableContext,
    times: TimeColumns,
    private readonly secondsPerUnit: number | undefined,
  ) {
    this.restated = context.columns.restated!;
    const { field } = this.restated;
    const stated = secondsIn(times.fields[field].unit);
    const units = stated === undefined ? UNITS : [toFloat(stated)];
    if (stated === undefined && field !== 'duration') this.factors = [1];
    else this.factors = secondsPerUnit ? units.map((unit) => unit / secondsPerUnit) : MULTIPLES;
  }

  check(row: RequestRow): void {
    const { request, restated } = row;
    if (restated === undefined || request.start === undefined || request.end === undefined) return;
    const { field, column } = this.restated;
    const start = toFloat(request.start);
    const end = toFloat(request.end);
    const side = field === 'end' ? end : start;
    const read = field === 'duration' ? end - start : side;
    // The two usual forms of agreement are settled at once, since a trace can have a million rows.
    if (read === restated && this.factors.length === 1 && this.factors[0] === 1) return;
    if (field === 'duration' && plainSeconds(`${restated}`) === read * (this.secondsPerUnit ?? 1)) return;
    const slack = this.slackOf(request.start, request.end);
    const isText = typeof restated === 'string' && isDateOrTime(restated);
    const gaps = isText ? this.gapsOfText(restated, read) : this.gapsOfNumber(restated, read, slack);
    const showsNothing = gaps.every(Number.isNaN);
    if (showsNothing || gaps.some((gap) => Math.abs(gap) <= slack)) return;
    if (column === this.context.table.netDuration && gaps[0] > 0) this.suspended++;
    else {
      this.disagreeing++;
      if (!this.firstDisagreeing || row.line < this.firstDisagreeing.line) this.firstDisagreeing = row;
    }
  }

  finish(): void {
    const { table, columns, note, warn } = this.context;
    const { fields, named } = columns;
    const { field, column } = this.restated;
    const third = table.header[column];
    if (this.suspended > 0)
      note(
        `${quote(third)} is shorter than the time from start to end in ${count(this.suspended, 'row')}, since it leaves out suspended time; a job holds its server until its end`,
      );
    if (!this.firstDisagreeing) return;
    const { line, request, restated: written } = this.firstDisagreeing;
    const nameOf = (one: string): string => table.header[fields.get(one)!];
    // The column to ignore, so that the third is read in its place.
    const rival = field === 'duration' ? 'end' : 'duration';
    const disagreement =
      field === 'duration'
        ? `the duration in ${quote(third)} disagrees with ${quote(nameOf('end'))} minus ${quote(nameOf('start'))}`
        : `the ${field} in ${quote(third)} disagrees with the one that the duration in ${quote(nameOf('duration'))} gives`;
    const length = Number((toFloat(request.end!) - toFloat(request.start!)).toPrecision(10));
    const useThird = named.has(field) ? '' : `${columnFlag(field, third)} `;
    const ignoreFlag = (one: string, name: string): string =>
      `--ignore ${shellWord(name)}${named.has(one) ? ` in place of --column ${one}` : ''}`;
    warn(
      `${disagreement} in ${count(this.disagreeing, 'row')}, and went unused (line ${line} has ${quote(written)}, and is read with the length ${length}); ` +
        `to go by it, pass ${useThird}${ignoreFlag(rival, nameOf(rival))} (${ignoreFlag(field, third)} ends this warning)`,
    );
  }

  /** How large a gap still counts as agreement. Clocks drop the parts of a second. Whole plain numbers are exact. */
  private slackOf(start: Exact, end: Exact): number {
    const noise = 4 * Number.EPSILON * Math.max(Math.abs(toFloat(start)), Math.abs(toFloat(end)));
    if (this.secondsPerUnit === 1) return noise + 1;
    if (Number.isInteger(start) && Number.isInteger(end)) return noise;
    return noise + 2 * Math.min(roundingOf(start), roundingOf(end));
  }

  /** By how much what was read exceeds the text, under each of its readings: h:mm or mm:ss, day or month first. */
  private gapsOfText(text: string, read: number): number[] {
    const seconds = roughSeconds(text);
    const scale = this.secondsPerUnit ?? 1;
    if (this.restated.field === 'duration') {
      if (!isTimeOfDay(text)) return [];
      if (/:.*:/.test(text)) return [read - seconds / scale];
      // A duration with no seconds is cut to whole minutes.
      const minutes = Math.trunc((read * scale - seconds) / 60);
      return [(60 * minutes) / scale, read - seconds / 60 / scale];
    }
    if (isTimeOfDay(text)) return [(read * scale - seconds) % SECONDS_IN_A_DAY];
    const gap = read * scale - seconds;
    return gap === 0 ? [gap] : [gap, read * scale - roughSeconds(text, 'mdy')];
  }

  /** None if a unit fits. Otherwise by how much what was read exceeds the number. */
  private gapsOfNumber(number: Exact, read: number, slack: number): number[] {
    const value = toFloat(number);
    const rounding = roundingOf(number);
    const fitting = this.factors.filter(
      (factor) => Math.abs(read - value * factor) <= slack + rounding * factor,
    );
    if (fitting.length === 0) return [read - value * this.factors[0]];
    this.factors = fitting;
    return [];
  }
}

/** Call it when the rows have their starts and ends, as numbers. */
export function checkAgreement(
  context: TableContext,
  reader: RowReader,
  rows: readonly RequestRow[],
  hasDates: boolean,
): void {
  if (!context.columns.restated) return;
  const time = exampleTime(rows) ?? 0;
  const seconds = reader.scale.secondsPerUnit(hasDates, time) ?? secondsIn(epochUnitOf(toFloat(time)));
  const secondsPerUnit = seconds === undefined ? undefined : toFloat(seconds);
  const agreement = new Agreement(context, reader.times, secondsPerUnit);
  for (const row of rows) agreement.check(row);
  for (const row of reader.instants) agreement.check(row);
  agreement.finish();
}
