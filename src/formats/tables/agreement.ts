// A table with a start, an end and a duration says each length twice. Two of them are read, and the third is checked.
import { count, quote, shellWord } from '../../model/errors.js';
import { toFloat, type Exact } from '../../model/exact-number.js';
import type { Note } from '../text/text.js';
import type { Columns } from './columns.js';
import { plainSeconds } from './durations.js';
import type { Entry } from './entry.js';
import { columnFlag } from './header.js';
import type { InputTable } from './table.js';
import type { TimeColumns } from './time-columns.js';
import { SECONDS_IN_A_DAY, secondsIn } from './time-units.js';
import { isDateOrTime, isTimeOfDay, roughSeconds } from './times.js';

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
export class Agreement {
  /** The units of the restated column that fit all rows so far, as multiples of the unit of the times. */
  private factors: readonly number[];
  private rows = 0;
  private first?: Entry;
  private suspended = 0;

  /** `secondsPerUnit` is that of the times, if it is known. */
  constructor(
    private readonly table: InputTable,
    private readonly columns: Columns,
    times: TimeColumns,
    private readonly secondsPerUnit: number | undefined,
  ) {
    const { field } = columns.restated!;
    const stated = secondsIn(times.fields[field].unit);
    const units = stated !== undefined ? [toFloat(stated)] : field === 'duration' ? UNITS : [];
    if (units.length === 0) this.factors = [1];
    else this.factors = secondsPerUnit ? units.map((unit) => unit / secondsPerUnit) : MULTIPLES;
  }

  check(entry: Entry): void {
    const { request, restated } = entry;
    if (restated === undefined || request.start === undefined || request.end === undefined) return;
    const { field, column } = this.columns.restated!;
    const start = toFloat(request.start);
    const end = toFloat(request.end);
    const read = field === 'duration' ? end - start : field === 'end' ? end : start;
    if (read === restated && this.factors.length === 1 && this.factors[0] === 1) return;
    if (field === 'duration' && plainSeconds(`${restated}`) === read * (this.secondsPerUnit ?? 1)) return;
    const slack = this.slackOf(request.start, request.end);
    const isText = typeof restated === 'string' && isDateOrTime(restated);
    const gaps = isText ? this.gapsOfText(restated, read) : this.gapsOfNumber(restated, read, slack);
    if (gaps.every(Number.isNaN) || gaps.some((gap) => Math.abs(gap) <= slack)) return;
    if (column === this.table.netDuration && gaps[0] > 0) this.suspended++;
    else {
      this.rows++;
      if (!this.first || entry.line < this.first.line) this.first = entry;
    }
  }

  finish(note: Note): void {
    const { fields, restated, named } = this.columns;
    const { header } = this.table;
    const third = header[restated!.column];
    if (this.suspended > 0)
      note(
        `${quote(third)} is shorter than the time from start to end in ${count(this.suspended, 'row')}, since it leaves out suspended time; a job holds its server until its end`,
      );
    if (!this.first) return;
    const { line, request, restated: written } = this.first;
    const { field } = restated!;
    const nameOf = (one: string): string => header[fields.get(one)!];
    const rival = field === 'duration' ? 'end' : 'duration';
    const disagreement =
      field === 'duration'
        ? `the duration in ${quote(third)} disagrees with ${quote(nameOf('end'))} minus ${quote(nameOf('start'))}`
        : `the ${field} in ${quote(third)} disagrees with the one that the duration in ${quote(nameOf('duration'))} gives`;
    const length = Number((toFloat(request.end!) - toFloat(request.start!)).toPrecision(10));
    const useThird = named.has(field) ? '' : `${columnFlag(field, third)} `;
    const dropRival = `--ignore ${shellWord(nameOf(rival))}${named.has(rival) ? ` in place of --column ${rival}` : ''}`;
    const dropThird = `--ignore ${shellWord(third)}${named.has(field) ? ` in place of --column ${field}` : ''}`;
    note(
      `${disagreement} in ${count(this.rows, 'row')}, and went unused (line ${line} has ${quote(written)}, and is read with the length ${length}); ` +
        `to go by it, pass ${useThird}${dropRival} (${dropThird} ends this warning)`,
      'warning',
    );
  }

  /** Clocks drop the parts of a second. Whole plain numbers are exact. */
  private slackOf(start: Exact, end: Exact): number {
    const noise = 4 * Number.EPSILON * Math.max(Math.abs(toFloat(start)), Math.abs(toFloat(end)));
    if (this.secondsPerUnit === 1) return noise + 1;
    if (Number.isInteger(start) && Number.isInteger(end)) return noise;
    return noise + 2 * Math.min(roundingOf(start), roundingOf(end));
  }

  /** By how much what was read exceeds the text, under each of its readings. */
  private gapsOfText(text: string, read: number): number[] {
    const seconds = roughSeconds(text);
    const scale = this.secondsPerUnit ?? 1;
    if (this.columns.restated!.field === 'duration') {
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
