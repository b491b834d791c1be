// The ways to write a date or a time of day, and the seconds that each stands for.
import { quote } from '../../model/errors.js';
import { fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import { enforceLimit } from '../../model/limits.js';
import { add, integer } from '../../model/rational.js';
import { RowFault, unreadable } from '../left-out.js';

export type DateOrder = 'dmy' | 'mdy';

const CLOCK = String.raw`(?<hour>\d{1,6}):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<part>\d+))?)?\s*(?<half>[ap]m)?`;
const ZONE = String.raw`\s*(?<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?`;
const AFTER_DATE = String.raw`(?:(?:t|,?\s+)${CLOCK}${ZONE})?$`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? +)?`;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** 2024-03-13, 13/03/2024, 13 Mar 2024, Mar 13, 2024, the date of Unix's `date`, and a time of day alone. */
const FORMS = [
  String.raw`^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)${AFTER_DATE}`,
  String.raw`^(?<first>\d\d?)[-/.](?<next>\d\d?)[-/.](?<year>\d{4}|\d\d)${AFTER_DATE}`,
  String.raw`^${WEEKDAY}(?<day>\d\d?)[- ](?<monthName>[a-z]{3,9})[- ](?<year>\d{4}|\d\d)${AFTER_DATE}`,
  String.raw`^${WEEKDAY}(?<monthName>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})${AFTER_DATE}`,
  String.raw`^${WEEKDAY}(?<monthName>[a-z]{3}) +(?<day>\d\d?) ${CLOCK}${ZONE} (?<year>\d{4})$`,
  `^${CLOCK}$`,
].map((source) => new RegExp(source, 'i'));

/** A start or an end that is infinitely far away is none. */
export const SINCE_EVER = /^-inf(inity)?$/i;
export const NEVER = /^\+?inf(inity)?$/i;

/** Seconds from which a time is a date since 1970, and no time of day. */
export const FIRST_DATE = 1e8;

/** From 1992 to 2039, in seconds since 1970. */
const CALENDAR = { from: 7e8, to: 2.2e9 };
const EPOCH_UNITS = ['s', 'ms', 'us', 'ns'];

/** The unit in which a plain number would be a recent date, counted from 1970. */
export function epochUnitOf(time: number): string | undefined {
  return EPOCH_UNITS.find(
    (_, step) => time >= CALENDAR.from * 1000 ** step && time < CALENDAR.to * 1000 ** step,
  );
}

/** The named groups of FORMS. `first` and `next` are the day and the month, in an order that the date does not show. */
type Parts = Partial<Record<string, string>>;

export function dateParts(value: Exact | undefined): Parts | undefined {
  if (typeof value !== 'string') return undefined;
  for (const form of FORMS) {
    const parts = form.exec(value)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

export const isDateOrTime = (value: Exact | undefined): boolean => dateParts(value) !== undefined;

export function isTimeOfDay(text: string): boolean {
  const parts = dateParts(text);
  return parts !== undefined && !parts.year;
}

/** A day with no time of day, or with the midnight that a spreadsheet adds. */
export function isDay(text: string): boolean {
  const parts = dateParts(text);
  return parts?.year !== undefined && [parts.hour, parts.minute, parts.second].every((part) => !Number(part));
}

/** Seconds since 1970 or since midnight, for a comparison that decides only on advice. NaN for other text. */
export function roughSeconds(text: string, order?: DateOrder): number {
  try {
    return isDateOrTime(text) ? toFloat(secondsOf(text, order)) : NaN;
  } catch (fault) {
    if (fault instanceof RowFault) return NaN;
    throw fault;
  }
}

/** Spreadsheets take two-digit years as 1930 to 2029. */
function fullYear(written: string): number {
  const year = Number(written);
  if (written.length > 2) return year;
  return year < 30 ? 2000 + year : 1900 + year;
}

/** The seconds from 1970 to the day's midnight. NaN if there is no such day. */
function daySeconds(parts: Parts, order: DateOrder | undefined): number {
  if (!parts.year) return 0;
  const day = Number(parts.day ?? (order === 'mdy' ? parts.next : parts.first));
  const month = Number(parts.month ?? (order === 'mdy' ? parts.first : parts.next));
  const monthIndex = parts.monthName ? MONTHS.indexOf(parts.monthName.slice(0, 3).toLowerCase()) : month - 1;
  const date = new Date(0);
  date.setUTCFullYear(fullYear(parts.year), monthIndex, day);
  return date.getUTCMonth() === monthIndex && date.getUTCDate() === day ? date.getTime() / 1000 : NaN;
}

/** How many seconds a zone such as +05:30 is ahead of UTC. */
function zoneSeconds(zone = ''): number {
  const [, sign, hours, minutes = 0] = /^([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (sign === undefined) return 0;
  return (sign === '-' ? -1 : 1) * (3600 * Number(hours) + 60 * Number(minutes));
}

/** With no date, the hours may run on past midnight, as in 25:00. */
function lastHour({ half, year }: Parts): number {
  if (half) return 12;
  return year ? 24 : Infinity;
}

/** Seconds since 1970, or since midnight. The machine's time zone plays no part. */
export function secondsOf(text: string, order?: DateOrder): Exact {
  enforceLimit('digits', text.length);
  const parts = dateParts(text)!;
  const hour = Number(parts.hour ?? 0);
  const minute = Number(parts.minute ?? 0);
  const second = Number(parts.second ?? 0);
  const hours = parts.half ? (hour % 12) + (/p/i.test(parts.half) ? 12 : 0) : hour;
  const whole = daySeconds(parts, order) + 3600 * hours + 60 * minute + second - zoneSeconds(parts.zone);
  if (Number.isNaN(whole) || minute > 59 || second > 60 || hour > lastHour(parts)) {
    const advice = parts.first && Number.isNaN(whole) ? 'check it, and --date-order' : undefined;
    throw unreadable(`${quote(text)} is not a real date or time`, advice);
  }
  return parts.part ? fromRational(add(integer(whole), toRational(`0.${parts.part}`))) : whole;
}
