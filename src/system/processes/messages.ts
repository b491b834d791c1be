// What passes between a supervisor and its process: JSON objects, one on a line, and failures.
import { InputError, messageOf, RunError } from '../../model/errors.js';
import type { InputErrorCode, RunErrorCode } from '../../model/errors.js';

export type Message = Readonly<Record<string, unknown>>;

/** The file descriptors on which a script of ours talks, so that its standard streams are free for a user's code. */
export const QUESTIONS_FD = 3;
export const REPLIES_FD = 4;

export const OUT_OF_MEMORY = 'out of memory';

/** A failed run that also cost its process. Its code is `timed-out`, `out-of-memory` or `process-ended`. */
export class LostProcess extends RunError {}

/** Cuts text that comes in pieces into lines. */
export class LineSplitter {
  unfinished = '';

  /** Returns the lines that this piece completes. */
  add(piece: string): string[] {
    const lines = piece.split('\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop()!;
    return lines;
  }
}

/** The reply that carries an error. Our scripts and our Python runner reply with this, or else with `{ value }`. */
export function failureReply(error: unknown): Message {
  const badInput = error instanceof InputError;
  const code = badInput || error instanceof RunError ? error.code : undefined;
  return { failure: messageOf(error), code, badInput };
}

/** Returns the value of a reply, or throws its error. */
export function unpackReply({ value, failure, code, badInput }: Message): unknown {
  if (failure === undefined) return value;
  if (badInput) throw new InputError(String(failure), { code: code as InputErrorCode });
  throw new RunError(String(failure), { code: code as RunErrorCode | undefined });
}
