// Columns of days and of times of day, and which of them go together.
import { wordsOf } from '../../text/text.js';
import { isDay, isTimeOfDay, roughSeconds } from '../../times/dates.js';
import { holds, type SampledTable, type SampleRows } from '../table.js';

const KIND_OF_COLUMN = /(date|day|datum|time|clock|hour|zeit|dt|tm)$/;
/** In English and in German. */
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so|mittwoch|\p{L}{3,7}(day|tag))\.?$/iu;

export const isWeekday = (cell: string): boolean => WEEKDAY.test(cell);

/** Whether a row has an earlier date in `later` than in `earlier`, with the day first and also with the month first. */
export function runsBackwards(sample: SampleRows, earlier: number, later: number): boolean {
  return (['dmy', 'mdy'] as const).every((order) => {
    const gaps = sample.map(
      (cells) => roughSeconds(cells[later] ?? '', order) - roughSeconds(cells[earlier] ?? '', order),
    );
    return gaps.some((gap) => gap < 0) || gaps.every(Number.isNaN);
  });
}

/** Two columns of dates, the earlier first. Where the rows do not agree on that, the table's order stays. */
export function inOrderOfTime(sample: SampleRows, [first, second]: readonly number[]): number[] {
  const isReversed = runsBackwards(sample, first, second) && !runsBackwards(sample, second, first);
  return isReversed ? [second, first] : [first, second];
}

/** What logout_time and "Date logout" have in common. */
function subjectOf(name: string): string {
  return wordsOf(name)
    .split(' ')
    .filter((word, index) => index === 0 || !['at', 'on'].includes(word))
    .map((word) => word.replace(KIND_OF_COLUMN, ''))
    .join('');
}

/** Those of the columns whose names differ from that of `column` only in a word such as date or time. */
export function namesakes(column: number, columns: readonly number[], header: readonly string[]): number[] {
  const subject = subjectOf(header[column]);
  return columns.filter((other) => subjectOf(header[other]) === subject);
}

/** The one column of days that belongs to a column of times of day, as logout_date does to logout_time. */
export function dateBeside(
  clock: number,
  columns: readonly number[],
  view: SampledTable,
): number | undefined {
  const { table, sample } = view;
  if (!holds(isTimeOfDay, sample, clock)) return undefined;
  const dates = namesakes(clock, columns, table.header).filter((column) => holds(isDay, sample, column));
  return dates.length === 1 ? dates[0] : undefined;
}
