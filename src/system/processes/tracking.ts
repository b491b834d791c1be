// Measures and kills a process with those that it starts, as far as each system allows. docs/own-code.md has the table.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { sum } from '../../model/arrays.js';
import { warnOfSystem } from '../warnings.js';
import { LinuxProcessTree, residentKilobytes, sendSignal } from './linux.js';

export interface Target {
  readonly pid: number;
  /** Set if its children are tracked too. It then leads a session, and has this text in its environment. */
  readonly mark?: string;
}

export interface Tracked extends Target {
  usesMoreThan(kilobytes: number): boolean;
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

function kilobytesOf({ pid, mark }: Target): number {
  if (HAS_PROC) return residentKilobytes(pid);
  if (!IS_WINDOWS) {
    const table = outputOf('ps', ['-A', '-o', mark ? 'pgid=' : 'pid=', '-o', 'rss=']);
    const rows = table.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
    return sum(rows.filter(([id]) => id === pid).map(([, kilobytes]) => kilobytes));
  }
  if (mark) return 0;
  // The row ends as in "1","45,120 K", with the separators of the user's language.
  const cells = outputOf('tasklist', ['/fi', `pid eq ${pid}`, '/fo', 'csv', '/nh']).split('","');
  return Number(cells.at(-1)!.replace(/\D/g, ''));
}

function kill({ pid, mark }: Target): void {
  // A negative id stands for the process group. Windows has none, and a signal there would leave the children.
  if (!mark || !IS_WINDOWS) return sendSignal(mark ? -pid : pid, 'SIGKILL');
  const { error } = spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'], { windowsHide: true });
  if (error) sendSignal(pid, 'SIGKILL');
}

export function track(target: Target): Tracked {
  if (HAS_PROC && target.mark) return new LinuxProcessTree(target.pid, target.mark);
  return { ...target, usesMoreThan: (limit) => kilobytesOf(target) > limit, kill: () => kill(target) };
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
