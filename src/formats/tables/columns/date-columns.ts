// Columns of days and of times of day, and which of them go together.
import { wordsOf } from '../../text/text.js';
import { isDateOrTime, isDay, isTimeOfDay, roughSeconds } from '../../times/dates.js';
import { valuesIn, type SampleRows, type TableView } from '../table.js';

const KIND_OF_COLUMN = /(date|day|datum|time|clock|hour|zeit|dt|tm)$/;
/** In English and in German. */
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so|mittwoch|\p{L}{3,7}(day|tag))\.?$/iu;

type ColumnTest = (sample: SampleRows, column: number | undefined) => boolean;

/** A test that a column has values, and that all of them pass `isOfKind`. */
function holds(isOfKind: (cell: string) => boolean): ColumnTest {
  return (sample, column) => {
    const cells = valuesIn(sample, column);
    return cells.length > 0 && cells.every(isOfKind);
  };
}

export const holdsDays = holds(isDay);
export const holdsTimesOfDay = holds(isTimeOfDay);
export const holdsWeekdays = holds((cell) => WEEKDAY.test(cell));
export const holdsDatesOrTimes = holds(isDateOrTime);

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
export function dateBeside(clock: number, columns: readonly number[], view: TableView): number | undefined {
  const { table, sample } = view;
  if (!holdsTimesOfDay(sample, clock)) return undefined;
  const dates = namesakes(clock, columns, table.header).filter((column) => holdsDays(sample, column));
  return dates.length === 1 ? dates[0] : undefined;
}
