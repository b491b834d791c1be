// The units of time, and the ways to write a duration in them.
import { fromRational, toRational, type Exact } from '../../model/exact-number.js';
import { add, divide, multiply, ZERO, type Rational } from '../../model/rational.js';
import { wordsOf } from '../text/text.js';

export const SECONDS_IN_A_DAY = 86_400;
const LONGEST = 100;
/** Days, hours, and perhaps minutes and seconds, as in 1-02:00:00. */
const WITH_DAYS = /^(\d{1,6})(?:-| days?,? |(?:\+|d )(?=\d+:))(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)?$/i;
/** 1,234 could be a decimal or thousands. */
const AMOUNT = String.raw`\d+(?:\.\d+|,(?!\d{3}(?!\d))\d+)?`;
const TERM = new RegExp(String.raw`(${AMOUNT}) ?(\p{L}+)(?:,? (?:and )?)?`, 'guy');
/** Years and months have no fixed length, so only none of them is accepted. */
const ISO_8601 = /^P(?:0Y)?(?:0M)?((?:[\d.,]+[WD])*)(?:T((?:[\d.,]+[HMS])+))?$/;
const LETTERS = new Map([
  ['m', 'min'],
  ['w', 'week'],
]);
const DECIMALS = 18;

const SECONDS_IN: readonly (readonly [RegExp, Exact])[] = [
  [/^(ns|nsecs?|nanos|nanosecs?|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s|[uµμ]secs?|micros|microsecs?|microseconds?)$/, 1e-6],
  [/^(ms|msecs?|millis|millisecs?|milliseconds?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, SECONDS_IN_A_DAY],
  [/^(wks?|weeks?)$/, 604_800],
];
/** Names that imply a unit and do not spell it: sacct's TimelimitRaw and ElapsedRaw. */
const IMPLIED_UNITS = new Map([
  ['timelimitraw', 'min'],
  ['elapsedraw', 's'],
]);
/** These are units only after another word: a column named s or min is more often a start or a least value. */
const SHORT = /^(.|us|ns|min)$/;
/** A start_day is a date more often than a count of days. */
const SINGULAR = /^(second|minute|hour|day|week|d)$/;
const RUN_TOGETHER = /^(duration|runtime|lifetime|elapsed|walltime)(\p{L}{2,})$/u;

/** The seconds in one of a unit. Undefined for months and years, and for what is no unit. */
export const secondsIn = (unit = ''): Exact | undefined =>
  SECONDS_IN.find(([pattern]) => pattern.test(unit))?.[1];

export const isTimeUnit = (unit = ''): boolean =>
  secondsIn(unit) !== undefined || /^(months?|years?)$/.test(unit);

/** A time in another unit. `from` and `to` are the seconds in each. */
export function convertTime(time: Exact, from: Exact, to: Exact): Exact {
  if (from === to) return time;
  return fromRational(divide(multiply(toRational(time), toRational(from)), toRational(to)));
}

/** The unit among the words of a name, as in durationMs or minutes_used, and the rest of the name. */
export function splitUnit(name: string, isDuration: boolean): { unit: string; rest: string } | undefined {
  const words = wordsOf(name)
    .replace(/\b(milli|micro|nano) (?=sec)/, '$1')
    .split(' ')
    .flatMap((word) => RUN_TOGETHER.exec(word)?.slice(1) ?? word);
  const implied = IMPLIED_UNITS.get(words.join(''));
  if (implied) return { unit: implied, rest: words.join('') };
  const unit = words.findLast((word, index) => {
    const isLast = index > 0 && index === words.length - 1;
    if (!isTimeUnit(word) || (SHORT.test(word) && !isLast)) return false;
    return !SINGULAR.test(word) || (isDuration && index === words.length - 1);
  });
  if (unit === undefined) return undefined;
  return { unit, rest: words.filter((word) => word !== unit && word !== 'in').join('') };
}

/** The seconds in a text such as 1h 2m 3s. Undefined if it is none. */
function secondsInTerms(text: string): Rational | undefined {
  let total = ZERO;
  let matched = 0;
  for (const [term, amount, word] of text.matchAll(TERM)) {
    // A capital M alone may be months, or megabytes.
    if (term === text && word === 'M') return undefined;
    const seconds = secondsIn(LETTERS.get(word.toLowerCase()) ?? word.toLowerCase());
    if (seconds === undefined) return undefined;
    total = add(total, multiply(toRational(amount.replace(',', '.')), toRational(seconds)));
    matched += term.length;
  }
  return matched > 0 && matched === text.length ? total : undefined;
}

/** The seconds in 21m 24s, 1h30m, "2 hours" or ISO 8601's PT1H30M. Undefined for any other text. */
export function secondsInWords(text: string): Rational | undefined {
  if (text.length > LONGEST || !/[a-z]$/i.test(text)) return undefined;
  const [, days, hours = ''] = ISO_8601.exec(text) ?? [];
  return secondsInTerms(days === undefined ? text : (days + hours).toLowerCase());
}

/** Seconds as h:mm:ss, with decimals if they have any. */
export function clockOf({ num, den }: Rational): string {
  const whole = num / den;
  const padded = (part: bigint, digits = 2): string => String(part).padStart(digits, '0');
  const fraction = padded(((num % den) * 10n ** BigInt(DECIMALS)) / den, DECIMALS);
  const decimals = `.${fraction}`.replace(/\.?0+$/, '');
  return `${whole / 3600n}:${padded((whole / 60n) % 60n)}:${padded(whole % 60n)}${decimals}`;
}

/** Slurm's 1-02:00:00, HTCondor's 1+02:00:00, Python's "1 day, 2:00:00" or a duration in words as h:mm:ss. Other text stays as it is. */
export function asClock(text: string): string {
  const [, days, hours, rest = ':00'] = WITH_DAYS.exec(text) ?? [];
  if (days !== undefined) return `${24 * Number(days) + Number(hours)}${rest.padEnd(6, ':00')}`;
  const seconds = secondsInWords(text);
  return seconds ? clockOf(seconds) : text;
}

/** The seconds in a plain h:mm:ss, which needs none of the slower rules for dates. */
export function plainSeconds(text: string): number | undefined {
  const parts = /^(\d{1,6}):([0-5]\d):([0-5]\d)$/.exec(text);
  return parts ? 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3]) : undefined;
}

/** 90:05 as 1:30:05. Other text stays as it is. */
export function withHours(text: string): string {
  const [, minutes, seconds] = /^(\d{1,6})(:[^:]+)$/.exec(text) ?? [];
  if (minutes === undefined) return text;
  return `${Math.floor(Number(minutes) / 60)}:${String(Number(minutes) % 60).padStart(2, '0')}${seconds}`;
}
