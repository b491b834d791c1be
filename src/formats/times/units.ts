// The units of time, and the one that a column's name gives.
import { fromRational, toRational, type Exact } from '../../model/exact-number.js';
import { divide, multiply } from '../../model/rational.js';
import { wordsOf } from '../text/text.js';

export const SECONDS_IN_A_DAY = 86_400;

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
