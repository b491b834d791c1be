// The two ways to start a process for a Supervisor: as a Node.js script of ours, or as any other program.
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { builtFile } from '../package.js';
import { takeCustody } from './custody.js';
import { LostProcess, OUT_OF_MEMORY, QUESTIONS_FD, REPLIES_FD } from './messages.js';
import { track, warnOfWeakTracking, type Tracked } from './tracking.js';

/** A process that has just been started. */
export interface Child {
  readonly subprocess: ChildProcess;
  readonly questions: Socket;
  readonly replies: Socket;
  /** Missing if the process could not be started. */
  readonly tracked?: Tracked;
  /** In megabytes. */
  readonly memoryLimit?: number;
  /** Improves on a failure, given the end of the process's standard error. */
  explain(failure: LostProcess, log: string): LostProcess;
}

/** Megabytes for Node.js itself and the compiler, which do not count against a user's code. */
const NODE_MEGABYTES = 200;
/** What Node.js prints as it dies of a full heap. Its exit tells nothing of the cause. */
const HEAP_IS_FULL = /out of memory|allocation failed|invalid size/i;

/**
 * Starts a built file that calls `serve`. What it prints goes to our standard error, and the processes that it starts
 * are its own affair. A script that runs a user's code has a `memoryLimit`, in megabytes.
 */
export function launchScript(
  script: string,
  args: readonly string[],
  { nodeFlags = [], memoryLimit }: { nodeFlags?: readonly string[]; memoryLimit?: number },
): Child {
  const runsUserCode = memoryLimit !== undefined;
  const heapFlags = runsUserCode ? [`--max-old-space-size=${Math.ceil(memoryLimit)}`] : [];
  const child = spawn(process.execPath, [...nodeFlags, ...heapFlags, builtFile(script), ...args], {
    stdio: ['ignore', 2, 'pipe', 'pipe', 'pipe'],
  });
  // A script ends by itself when we do, unless a user's endless loop holds it.
  const follow = runsUserCode ? takeCustody : track;
  return {
    subprocess: child,
    questions: child.stdio[QUESTIONS_FD] as Socket,
    replies: child.stdio[REPLIES_FD] as Socket,
    tracked: child.pid === undefined ? undefined : follow({ pid: child.pid }),
    // Buffers lie outside the heap, and so outside its limit.
    memoryLimit: runsUserCode ? memoryLimit + NODE_MEGABYTES : undefined,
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

/** How much of a program's standard error a failure shows. */
const SHOWN_CHARACTERS = 2000;
const SHOWN_LINES = 10;

function withLastLines(failure: LostProcess, log: string): LostProcess {
  const lines = log.slice(-SHOWN_CHARACTERS).split(/\r?\n/);
  const shown = lines.filter((line) => line.trim() !== '').slice(-SHOWN_LINES);
  if (shown.length === 0) return failure;
  const message = [failure.message, 'Its standard error ends:', ...shown].join('\n  ');
  return new LostProcess(message, { code: failure.code });
}

/** Starts a program that talks on its standard input and output. The processes that it starts count as its own. */
export function launchProgram({ executable, args, folder, env, memoryLimit }: Program): Child {
  warnOfWeakTracking();
  const mark = randomUUID();
  const child = spawn(executable, args, {
    cwd: folder,
    env: { ...process.env, ...env, INFOSTATION_FAMILY: mark },
    // A session of its own sets its children apart, and leaves it to us what Ctrl-C means.
    detached: true,
    windowsHide: true,
  });
  child.stderr.on('data', (text) => process.stderr.write(text));
  return {
    subprocess: child,
    questions: child.stdin as Socket,
    replies: child.stdout as Socket,
    tracked: child.pid === undefined ? undefined : takeCustody({ pid: child.pid, mark }),
    memoryLimit,
    explain: withLastLines,
  };
}
