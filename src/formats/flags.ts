// What all readers know of the flags: one special value, NAME=VALUE pairs, and how to say that a flag has no effect.
import { InputError, quote } from '../model/errors.js';
import type { Note } from './text/text.js';

/** In a map of category limits, this key stands for every category that is not listed. */
export const OTHER_CATEGORIES = '*';

/** How many valid names a refusal lists. */
export const MOST_NAMES_OFFERED = 50;

/** It is no refusal, since one set of flags may serve a folder of mixed files. */
export function warnOfIdleFlag(flag: string, reason: string, note: Note): void {
  note(`${flag} has no effect, since ${reason}`, 'warning');
}

const isGiven = (value: unknown): boolean =>
  value !== undefined && (typeof value !== 'object' || Object.keys(value ?? {}).length > 0);

/** Warns of each of these flags that has a value. */
export function warnOfIdleFlags(flags: Record<string, unknown>, reason: string, note: Note): void {
  for (const [flag, value] of Object.entries(flags))
    if (isGiven(value)) warnOfIdleFlag(`--${flag}`, reason, note);
}

/** The two sides of a flag's NAME=VALUE. `at` is the position of the equals sign. */
export function splitPair(flag: string, pair: string, at = pair.indexOf('=')): [string, string] {
  if (at < 1) throw new InputError(`--${flag}: expected NAME=VALUE, not ${quote(pair)}`);
  return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
}
