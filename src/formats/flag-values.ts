// Reads the values of the reading flags, such as NAME=VALUE pairs.
import { groupBy } from '../model/arrays.js';
import { at, InputError, quote } from '../model/errors.js';
import { parseExact, type Exact } from '../model/exact-number.js';
import type { Option, Warn } from '../model/options.js';
import { OTHER_CATEGORIES } from './flags.js';

/** The last value counts, as for every flag. Here that changes the instance, so it is said. */
function lastOf(texts: readonly string[], flag: string, warn: Warn): string {
  const last = texts.at(-1)!;
  if (new Set(texts).size > 1)
    warn(`${flag} is given more than once, and only the last value, ${quote(last)}, counts`);
  return last;
}

export function warningIfRepeated<Value>(option: Option<Value>): Option<Value> {
  return { ...option, parse: (texts, flag, warn) => option.parse!([lastOf(texts, flag, warn)], flag, warn) };
}

export const joined = (texts: readonly string[]): string => texts.join(',');

/** The two sides of a flag's NAME=VALUE. `at` is the position of the equals sign. */
export function splitPair(flag: string, pair: string, at = pair.indexOf('=')): [string, string] {
  if (at < 1) throw new InputError(`--${flag}: expected NAME=VALUE, not ${quote(pair)}`);
  return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
}

function lastOfEach(pairs: readonly string[][], flag: string, warn: Warn): [name: string, text: string][] {
  return [...groupBy(pairs, ([name]) => name)].map(([name, own]) => {
    const texts = own.map(([, text]) => text);
    return [name, lastOf(texts, `${flag} ${name}`, warn)];
  });
}

export function parseColumns(texts: readonly string[], flag: string, warn: Warn): Record<string, string> {
  const pairs = texts.map((pair) => splitPair('column', pair));
  return Object.fromEntries(lastOfEach(pairs, flag, warn));
}

export function parseServerLimit(texts: readonly string[], flag: string, warn: Warn): Exact {
  return at(flag, () => parseExact(lastOf(texts, flag, warn)));
}

/** Repeated limits are merged: a plain number holds for the categories that are not named, and the later one wins. */
export function parseCategoryLimits(
  texts: readonly string[],
  flag: string,
  warn: Warn,
): Exact | Record<string, Exact> {
  if (texts.every((text) => !text.includes('='))) return parseServerLimit(texts, flag, warn);
  // A category's name may hold commas and equals signs, so a pair ends only at a comma after its number.
  const parts = texts.flatMap((text) => text.split(/(?<==[\d./e+-]+),(?=.*=)/));
  const pairs = parts.map((part) =>
    part.includes('=') ? splitPair('h', part, part.lastIndexOf('=')) : [OTHER_CATEGORIES, part],
  );
  const limits = lastOfEach(pairs, flag, warn).map(([category, text]) => [
    category,
    at(flag, () => parseExact(text)),
  ]);
  return Object.fromEntries(limits);
}

/** Each resource's column with what a server has of it. */
export function capacitiesOf({
  capacity = {},
}: {
  readonly capacity?: string | Record<string, Exact>;
}): [string, string][] {
  if (typeof capacity !== 'string')
    return Object.entries(capacity).map(([name, amount]) => [name, `${amount}`]);
  return capacity.split(/(?<==[^=,]*),/).map((pair) => splitPair('capacity', pair, pair.lastIndexOf('=')));
}

/** The column of a log's events, with the value of a start and then those of an end. */
export function eventsOf({
  events,
}: {
  readonly events?: string | Record<string, unknown[]>;
}): [string, string[]] | undefined {
  if (events === undefined) return undefined;
  const entries = typeof events === 'string' ? [splitPair('events', events)] : Object.entries(events);
  const values = String(entries[0]?.[1])
    .split(',')
    .map((value) => value.trim());
  if (entries.length !== 1 || values.length < 2 || values.includes(values[0], 1))
    throw new InputError(`--events: expected COLUMN=START,END, as in type=0,1, not ${quote(events)}`);
  return [entries[0][0], values];
}
