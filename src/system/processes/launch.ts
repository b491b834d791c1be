// The two ways to start a process for a Supervisor: as a Node.js script of ours, or as any other program.
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Readable, Writable } from 'node:stream';
import { builtFile } from '../package.js';
import { LostProcess, OUT_OF_MEMORY, QUESTIONS_FD, REPLIES_FD } from './messages.js';
import { warnOfWeakTracking } from './tracking.js';

/** A process that has just been started. */
export interface Child {
  readonly subprocess: ChildProcess;
  readonly questions: Writable;
  readonly replies: Readable;
  /** See `Target`. */
  readonly mark?: string;
  /** In megabytes. Only a process that runs a user's code has one. */
  readonly memoryLimit?: number;
  readonly longestLine: number;
  /** Improves on a failure, given the end of the process's standard error. */
  explain(failure: LostProcess, log: string): LostProcess;
}

/** Megabytes for Node.js itself and the compiler, which do not count against a user's code. */
const NODE_MEGABYTES = 200;
/** What Node.js prints as it dies of a full heap. Its exit tells nothing of the cause. */
const HEAP_IS_FULL = /out of memory|allocation failed|invalid size/i;

/** Starts a built file that calls `serve`. It prints to our standard error, and its children are its own affair. */
export function launchScript(
  script: string,
  args: readonly string[],
  { nodeFlags = [], memoryLimit }: { nodeFlags?: readonly string[]; memoryLimit?: number },
): Child {
  const heapFlags = memoryLimit === undefined ? [] : [`--max-old-space-size=${Math.ceil(memoryLimit)}`];
  const subprocess = spawn(process.execPath, [...nodeFlags, ...heapFlags, builtFile(script), ...args], {
    stdio: ['ignore', 2, 'pipe', 'pipe', 'pipe'],
  });
  return {
    subprocess,
    questions: subprocess.stdio[QUESTIONS_FD] as Writable,
    replies: subprocess.stdio[REPLIES_FD] as Readable,
    // Buffers lie outside the heap, and so outside its limit.
    memoryLimit: memoryLimit === undefined ? undefined : memoryLimit + NODE_MEGABYTES,
    // A reply may be almost as long as the longest string of Node.js.
    longestLine: 2 ** 29 - 2 ** 20,
    explain(failure, log) {
      const heapWasFull = failure.code === 'process-ended' && HEAP_IS_FULL.test(log);
      return heapWasFull ? new LostProcess(OUT_OF_MEMORY, { code: 'out-of-memory' }) : failure;
    },
  };
}

export interface Program {
  readonly executable: string;
  readonly args: readonly string[];
  readonly folder?: string;
  /** Set over this process's variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** Megabytes for the program and its children together. */
  readonly memoryLimit: number;
}

/** A failure shows at most the last ten lines of a program's standard error. */
function withLastLines(failure: LostProcess, log: string): LostProcess {
  const lines = log.slice(-2000).split(/\r?\n/);
  const shown = lines.filter((line) => line.trim() !== '').slice(-10);
  if (shown.length === 0) return failure;
  const message = [failure.message, 'Its standard error ends:', ...shown].join('\n  ');
  return new LostProcess(message, { code: failure.code });
}

/** Starts a program that talks on its standard input and output. The processes that it starts count as its own. */
export function launchProgram({ executable, args, folder, env, memoryLimit }: Program): Child {
  warnOfWeakTracking();
  const mark = randomUUID();
  const subprocess = spawn(executable, args, {
    cwd: folder,
    env: { ...process.env, ...env, INFOSTATION_FAMILY: mark },
    // A session of its own sets its children apart, and leaves it to us what Ctrl-C means.
    detached: true,
    windowsHide: true,
  });
  const { stdin: questions, stdout: replies, stderr } = subprocess;
  stderr.on('data', (text) => process.stderr.write(text));
  return { subprocess, questions, replies, mark, memoryLimit, longestLine: 2 ** 28, explain: withLastLines };
}
