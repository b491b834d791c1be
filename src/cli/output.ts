// Everything that a command prints goes through here.
import { printable } from '../report/printable.js';
import { writeWhole } from '../system/files.js';

export const EXIT = { finding: 1, badInput: 2, interrupted: 130 } as const;

/** Where a command writes, and how it learns of Ctrl-C. */
export interface Io {
  readonly stdout: NodeJS.WritableStream & { readonly columns?: number };
  readonly stderr: NodeJS.WritableStream & { readonly isTTY?: boolean };
  onInterrupt(listener: () => void): void;
}

/** The call of `main` that is under way. */
let current: { readonly io: Io; exitCode: number };

/** Starts a call. The exit code in what it returns follows `fail`. */
export function writeTo(io: Io): { readonly exitCode: number } {
  current = { io, exitCode: 0 };
  return current;
}

/** The streams and signals of this process. */
export function processIo(): Io {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A closed pipe, as after `| head`, is no error.
    if (error.code === 'EPIPE') process.exit(current.exitCode);
    tell(`error: cannot write the output: ${error.message}`);
    process.exit(EXIT.badInput);
  });
  process.stderr.on('error', () => {});
  return {
    stdout: process.stdout,
    stderr: process.stderr,
    onInterrupt: (listener) => process.once('SIGINT', listener),
  };
}

export function errorStream(): Io['stderr'] {
  return current.io.stderr;
}

export function print(text: string): void {
  current.io.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** To a file if one is named, and otherwise to standard output. */
export function emit(text: string, path: string | undefined): void {
  if (path === undefined || path === '-') print(text);
  else writeWhole(path, text);
}

/** Progress, warnings and errors. On a terminal it replaces a progress bar's line. */
export function tell(message: string): void {
  // Indented lines, such as those of a user's traceback, stay lines.
  const text = message
    .split(/\n(?= {2})/)
    .map(printable)
    .join('\n');
  const { stderr } = current.io;
  stderr.write(`${stderr.isTTY ? '\r\x1b[K' : ''}${text}\n`);
}

export function note(message: string, level: 'note' | 'warning' = 'note'): void {
  tell(`${level}: ${message}`);
}

export const warn = (message: string): void => note(message, 'warning');

/** Bad input outranks a negative finding. */
export function fail(code: number): void {
  current.exitCode = Math.max(current.exitCode, code);
}

/** Aborts at the first Ctrl-C. A second one ends the program at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  current.io.onInterrupt(() => controller.abort());
  return controller.signal;
}
