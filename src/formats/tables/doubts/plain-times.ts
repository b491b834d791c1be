// Plain numbers that may be dates or times of day. They keep their order, but a duration cannot be added to them.
import { InputError, quote } from '../../../model/errors.js';
import type { TableContext } from '../context.js';

/** A clock or a calendar without its punctuation: 0930, 093000 or 20240313. */
const CLOCK_DIGITS = /^([01]\d|2[0-4])[0-5]\d([0-5]\d)?$/;
const DATE_DIGITS = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(([01]\d|2[0-3])[0-5]\d([0-5]\d)?)?$/;
/** How a spreadsheet writes a date from 1982 to 2064 that has lost its format. */
const DAY_NUMBER = /^[345]\d{4}([.,]\d+)?$/;

export function doubtPlainTimes({ sample, columns, times, warn }: TableContext): void {
  const field = columns.fields.has('start') ? 'start' : 'end';
  const cells = sample.map((row) => row[columns.fields.get(field) ?? -1]).filter(Boolean);
  if (cells.length === 0 || times.fields[field].secondsPerCell) return;
  const allAre = (form: RegExp): boolean => cells.every((cell) => form.test(cell));
  const hasDurations = columns.fields.has('duration');
  if (hasDurations && allAre(DAY_NUMBER) && cells.some((cell) => /[.,]\d{3}/.test(cell)))
    warn(
      `the ${field} ${quote(cells[0])} looks like a spreadsheet's count of days, and the durations are taken in the same unit; --unit ${field}=days,duration=UNIT says otherwise`,
    );
  // Only a leading zero tells a clock from a number.
  const clock = allAre(CLOCK_DIGITS) ? cells.find((cell) => /^0.*[1-9]/.test(cell)) : undefined;
  if (!clock && !allAre(DATE_DIGITS)) return;
  const doubt = `the ${field} ${quote(clock ?? cells[0])} looks like a ${clock ? 'time of day' : 'date'} without its punctuation`;
  const advice = `write it as in ${clock ? '9:30' : '2024-03-13 9:30'}, or if it is a plain number, give its unit with --unit ${field}=UNIT`;
  if (hasDurations && (!clock || times.fields.duration.unit))
    throw new InputError(`${doubt}, to which no duration can be added; ${advice}`);
  warn(`${doubt}, and is read as a plain number; ${advice}`);
}
