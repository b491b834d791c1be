// What all readers know of the flags: one special value, and how to say that a flag has no effect.
import type { Note } from './text/text.js';

/** In a map of category limits, this key stands for every category that is not listed. */
export const OTHER_CATEGORIES = '*';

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
