// Warnings of the columns of days, and of times of day, that went unused.
import { shellWord } from '../../../model/errors.js';
import { toFloat, type Exact } from '../../../model/exact-number.js';
import { wordsOf } from '../../text/text.js';
import { FIRST_DATE } from '../../times/dates.js';
import { columnFlag } from '../columns/chosen.js';
import {
  dateBeside,
  holdsDays,
  holdsTimesOfDay,
  holdsWeekdays,
  inOrderOfTime,
  namesakes,
  runsBackwards,
} from '../columns/date-columns.js';
import { durationField, EXTRA_TIME_COLUMNS, mayBeDeadline } from '../columns/header.js';
import { warnOfUnused, type ColumnUsage } from './column-usage.js';

const DAY = /(?<!\bper )\b(date|day|weekday|datum|wochentag|fecha|jour|giorno)\b|^(d[ií]a|дата|日期)$/;
/** Plain times up to this may be hours, minutes or the digits of a clock. */
const LAST_CLOCK = 2400;

export const hasStartDate = ({ used }: ColumnUsage): boolean => used.has('date') || used.has('start_date');

/** The field that each unused date would fill. A date that is named after no time takes the next field that is open. */
function dateFields(usage: ColumnUsage, dates: readonly number[]): Map<string, number> {
  const { sample, used } = usage;
  const dateOf = (field: string): number | undefined =>
    used.has(field) ? dateBeside(used.get(field)!, dates, usage) : undefined;
  const unmatched = dates.filter((date) => date !== dateOf('start') && date !== dateOf('end'));
  const others = unmatched.length === 2 ? inOrderOfTime(sample, unmatched) : unmatched;
  const start = hasStartDate(usage) ? undefined : (dateOf('start') ?? others.shift());
  const startDate = start ?? used.get('start_date') ?? used.get('date');
  const mayEnd = (date: number): boolean =>
    startDate === undefined || !runsBackwards(sample, startDate, date);
  const end = used.has('end') ? (dateOf('end') ?? others.find(mayEnd)) : undefined;
  const fields = new Map<string, number>();
  if (start !== undefined) fields.set(end === undefined ? 'date' : 'start_date', start);
  if (end !== undefined) fields.set('end_date', end);
  return fields;
}

/**
 * Times that do not count from 1970 may start again on each day, and the days would then lie on top of each other.
 * `time` is one of the table's times, as a number.
 */
export function warnOfDates(usage: ColumnUsage, time: Exact | undefined): void {
  const { table, sample, columns, used } = usage;
  const isJoined = hasStartDate(usage);
  const endBorrowsDate = isJoined && !used.has('end_date') && holdsTimesOfDay(sample, used.get('end'));
  const areClocks = holdsTimesOfDay(sample, used.get('start') ?? used.get('end') ?? used.get('time'));
  const lacksDays = time === undefined ? areClocks && !isJoined : toFloat(time) <= FIRST_DATE;
  if (!endBorrowsDate && !lacksDays) return;
  const mayBeClocks = areClocks || toFloat(time ?? 0) <= LAST_CLOCK;
  const candidates = (areClocks ? usage.unusedWithUnnamed : usage.unused).filter(
    (column) => ![...columns.named.values()].includes(column) && !mayBeDeadline(table.header[column]),
  );
  const dates = mayBeClocks ? candidates.filter((column) => holdsDays(sample, column)) : [];
  const fields = dateFields(usage, dates);
  const keyOf = (column: number): string => table.header[column] || `${column + 1}`;
  const effect = isJoined
    ? 'each request ends on the day of its start'
    : 'rows of different days can overlap';
  if (areClocks && fields.size > 0) {
    const flags = [...fields].map(([field, column]) => columnFlag(field, keyOf(column)));
    warnOfUnused(usage, [...fields.values()], effect, `${flags.join(' ')} may be meant`);
    return;
  }
  if (isJoined) return;
  const isNamedDay = (column: number): boolean => DAY.test(wordsOf(table.header[column]));
  const day = dates[0] ?? candidates.find((column) => isNamedDay(column) || holdsWeekdays(sample, column));
  if (day === undefined) return;
  const advice = `--where ${shellWord(`${keyOf(day)}=VALUE`)} reads one day, and ${columnFlag('date', keyOf(day))} joins only dates such as 2024-03-13 to times such as 9:30`;
  warnOfUnused(usage, [day], effect, advice);
}

/** A day that is read as a whole time is its midnight. Its time of day is named after it, or comes next. */
export function warnOfTimesOfDay(usage: ColumnUsage): void {
  const { table, sample, used, unused } = usage;
  const { header } = table;
  const clocks = unused.filter((column) => holdsTimesOfDay(sample, column) && !durationField(header[column]));
  const missed: number[] = [];
  const flags: string[] = [];
  for (const field of ['start', 'end', ...EXTRA_TIME_COLUMNS, 'time']) {
    const day = used.get(field);
    if (day === undefined || !holdsDays(sample, day)) continue;
    const clock = namesakes(day, clocks, header)[0] ?? clocks.find((column) => column === day + 1);
    if (clock === undefined) continue;
    const dateField = field === 'time' ? 'date' : `${field}_date`;
    missed.push(clock);
    flags.push(columnFlag(field, header[clock]), columnFlag(dateField, header[day]));
  }
  if (missed.length > 0)
    warnOfUnused(usage, missed, 'each day counts from its midnight', `${flags.join(' ')} may be meant`);
}
