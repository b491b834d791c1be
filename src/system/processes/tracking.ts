// Measures and kills a process with those that it starts, as far as each system allows. docs/own-code.md has the table.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { warnOfSystem } from '../warnings.js';
import { LinuxProcessTree, residentKilobytes, sendSignal } from './linux.js';

/** The process to track. */
export interface Target {
  readonly pid: number;
  /** Set if its children are tracked too. It then leads a session, and has this text in its environment. */
  readonly mark?: string;
}

export interface Tracked {
  usesMoreThan(megabytes: number): boolean;
  kill(): void;
  /** The command line of a child that should have ended with the last task, where the system can tell. */
  findLeftBehind?(): Promise<string | undefined>;
}

const IS_WINDOWS = process.platform === 'win32';
const HAS_PROC = process.platform === 'linux' && existsSync('/proc/self/stat');

/** Without /proc, each look at the memory starts a program. */
export const MEMORY_POLL_MS = HAS_PROC ? 50 : 500;

function outputOf(program: string, args: readonly string[]): string {
  return spawnSync(program, args, { encoding: 'utf8', windowsHide: true }).stdout ?? '';
}

/** The resident memory of the processes whose id, or whose group's id, is `id`. */
function kilobytesByPs(column: 'pid' | 'pgid', id: number): number {
  let total = 0;
  for (const row of outputOf('ps', ['-A', '-o', `${column}=`, '-o', 'rss=']).split('\n')) {
    const [rowId, kilobytes] = row.trim().split(/\s+/).map(Number);
    if (rowId === id) total += kilobytes;
  }
  return total;
}

function kilobytesOf(pid: number): number {
  if (HAS_PROC) return residentKilobytes(pid);
  if (!IS_WINDOWS) return kilobytesByPs('pid', pid);
  // The row ends as in "1","45,120 K", with the separators of the user's language.
  const cells = outputOf('tasklist', ['/fi', `pid eq ${pid}`, '/fo', 'csv', '/nh']).split('","');
  return Number(cells.at(-1)!.replace(/\D/g, ''));
}

function singleProcess(pid: number): Tracked {
  return {
    usesMoreThan: (megabytes) => kilobytesOf(pid) > 1024 * megabytes,
    kill: () => sendSignal(pid, 'SIGKILL'),
  };
}

function unixProcessGroup(leader: number): Tracked {
  return {
    usesMoreThan: (megabytes) => kilobytesByPs('pgid', leader) > 1024 * megabytes,
    kill: () => sendSignal(-leader, 'SIGKILL'),
  };
}

function windowsProcessTree(root: number): Tracked {
  return {
    usesMoreThan: () => false,
    kill() {
      // A signal ends the one process, and leaves its children.
      const { error } = spawnSync('taskkill', ['/pid', `${root}`, '/t', '/f'], { windowsHide: true });
      if (error) sendSignal(root, 'SIGKILL');
    },
  };
}

export function track({ pid, mark }: Target): Tracked {
  if (mark === undefined) return singleProcess(pid);
  if (HAS_PROC) return new LinuxProcessTree(pid, mark);
  return IS_WINDOWS ? windowsProcessTree(pid) : unixProcessGroup(pid);
}

let hasWarned = false;

/** Says once what this system cannot do for a process with children. */
export function warnOfWeakTracking(): void {
  if (HAS_PROC || hasWarned) return;
  hasWarned = true;
  const unix = process.platform === 'darwin' ? 'on macOS' : "without Linux's /proc";
  warnOfSystem(
    IS_WINDOWS
      ? 'on Windows, Python files and programs have no memory limit; a process that they leave behind is not noticed, and may outlive infostation'
      : `${unix}, a process that a Python file or a program leaves behind is not noticed; one that leaves its process group also escapes the memory limit, and may outlive infostation`,
  );
}
