import { closest } from 'fastest-levenshtein';

/** Bad input or usage. The message is complete and meant for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** One run of an algorithm or generator failed: an invalid coloring, an exception, no answer in time. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** Puts the place in front of an InputError's message; other errors pass unchanged. */
export function locate(error: unknown, place: string): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

/** Runs `action`, naming `place` in any InputError that it throws. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw locate(error, place);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as a message shows it: quoted, on one line and short. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function unknownName(what: string, name: string, valid: readonly string[]): string {
  if (valid.length === 0) return `unknown ${what} ${quote(name)}`;
  const lowered = valid.map((other) => other.toLowerCase());
  const nearest = valid[lowered.indexOf(closest(name.slice(0, 100).toLowerCase(), lowered))];
  return `unknown ${what} ${quote(name)}; did you mean "${nearest}"? (valid: ${valid.join(', ')})`;
}
