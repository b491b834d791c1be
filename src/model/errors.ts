import { closest, distance } from 'fastest-levenshtein';

/** What kind of bad input it is. Programs act on this, since the wording of a message may change. */
export type InputErrorCode = 'bad-input' | 'too-large' | 'decimal-mark' | 'newer-version';

/** Why a run failed. Programs act on this, since the wording of a message may change. */
export type RunErrorCode = 'failed' | 'timed-out' | 'out-of-memory' | 'process-ended';

/** Bad input or usage. The message is complete and meant for the user. */
export class InputError extends Error {
  /** Always `InputError`. */
  override readonly name = 'InputError';
  /** `bad-input`, unless a narrower code applies. */
  readonly code: InputErrorCode;

  constructor(message?: string, options?: { code?: InputErrorCode; cause?: unknown }) {
    super(message, options);
    this.code = options?.code ?? 'bad-input';
  }
}

/** One run of an algorithm or generator failed: an invalid coloring, an exception, no answer in time. */
export class RunError extends Error {
  /** Always `RunError`. */
  override readonly name = 'RunError';
  /** `failed`, unless a narrower code applies. */
  readonly code: RunErrorCode;

  constructor(message?: string, options?: { code?: RunErrorCode; cause?: unknown }) {
    super(message, options);
    this.code = options?.code ?? 'failed';
  }
}

/** Puts the place in front of an InputError's message; other errors pass unchanged. */
export function locate(error: unknown, place: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(`${place}: ${error.message}`, { code: error.code });
}

/** Runs `action`, naming `place` in any InputError that it throws. */
export function at<T>(place: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw place === undefined ? error : locate(error, place);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as a message shows it: quoted, on one line and short. */
export function quote(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** What follows a name that is not valid: the one that may be meant, and all that are. */
export function otherNames(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return '';
  const lowered = valid.map((other) => other.toLowerCase());
  const nearest = valid[lowered.indexOf(closest(name.slice(0, 100).toLowerCase(), lowered))];
  // A name with nothing in common with any valid one, such as a problem's number, is no slip of the pen.
  const isNear = distance(name.slice(0, 100).toLowerCase(), nearest.toLowerCase()) < nearest.length;
  const guess = isNear ? `; did you mean "${nearest}"?` : '';
  return `${guess} (valid: ${valid.join(', ')})`;
}

export function unknownName(what: string, name: string, valid: readonly string[]): string {
  return `unknown ${what} ${quote(name)}${otherNames(name, valid)}`;
}

/** JavaScript callers have no compiler to catch a misspelt key, which would silently change a result. */
export function requireKnownKeys(what: string, value: object, valid: readonly string[]): void {
  if (typeof value !== 'object' || value === null)
    throw new InputError(`expected an object with ${valid.join(', ')}, not ${quote(value)}`);
  const unknown = Object.keys(value).find((key) => !valid.includes(key));
  if (unknown !== undefined) throw new InputError(unknownName(what, unknown, valid));
}

export function count(number: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${number} ${Number(number) === 1 ? noun : plural}`;
}

/** A word of a flag that a message suggests, in quotes if a shell would need them. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_=,.-]+$/u.test(text) ? text : JSON.stringify(text);
}
