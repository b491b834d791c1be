// Follows a program and every process that it starts, through Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../../model/arrays.js';

/** How long a child may take to end after its task has. */
const CHILD_EXIT_MS = 200;
/** A resource tracker needs a few milliseconds to clean up, unless it is still starting. */
const CLEANUP_MS = 2000;
const POLL_MS = 5;

/** The modules with which Python's multiprocessing, its fork `multiprocess` and joblib's loky start a process. */
const POOL_WORKER = /\b(multiprocess(ing)?\.(spawn|forkserver)|loky\.backend\.popen_loky_posix)\b/;
const RESOURCE_TRACKER = /\b(multiprocess(ing)?|loky\.backend)\.(resource|semaphore)_tracker\b/;

export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended already.
  }
}

/** Empty if the process is gone, or is another user's. */
function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** Undefined if the process has ended, also if it is still listed in the state Z. */
function readStat(pid: number): { parent: number; session: number; startTime: string } | undefined {
  const stat = readProc(`${pid}/stat`);
  // These fields follow the program's name, which stands in brackets and may hold anything.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (stat === '' || fields[0] === 'Z') return undefined;
  return { parent: Number(fields[1]), session: Number(fields[3]), startTime: fields[19] };
}

const commandLineOf = (pid: number): string => readProc(`${pid}/cmdline`).replaceAll('\0', ' ').trim();

export function residentKilobytes(pid: number): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] ?? 0);
}

/** Divides each shared page among the processes that share it. It is slower to read. */
function proportionalKilobytes(pid: number): number {
  return Number(/^Pss:\s*(\d+)/m.exec(readProc(`${pid}/smaps_rollup`))?.[1] ?? residentKilobytes(pid));
}

/** Once the rest of its pool has ended, such a process removes the pool's shared memory, and ends too. */
const isResourceTracker = (pid: number): boolean => RESOURCE_TRACKER.test(commandLineOf(pid));

/** The processes of a pool start on first use, and then rightly wait for more work. */
function belongsToPool(pid: number): boolean {
  const command = commandLineOf(pid);
  if (POOL_WORKER.test(command) || RESOURCE_TRACKER.test(command)) return true;
  // A fork has its parent's command line. One whose parent has ended works for nobody.
  const parent = readStat(pid)?.parent;
  return parent !== undefined && command === commandLineOf(parent);
}

/** A session's leader and its descendants. One that leaves the session is known by its parent, or by its `mark`. */
export class LinuxProcessTree {
  /** The start time of each member, by its id. An id alone may pass to a stranger. */
  private readonly members = new Map<number, string>();
  /** The processes of the machine that have been looked at, and the id that it had last given out by then. */
  private seen = new Set<number>();
  private newestPid = '';
  /** What ran by the end of the first task, such as the solver under a shell script. These may stay. */
  private permanent?: Set<number>;

  constructor(
    readonly pid: number,
    readonly mark: string,
  ) {}

  usesMoreThan(kilobytes: number): boolean {
    const living = this.living();
    return [residentKilobytes, proportionalKilobytes].every((size) => sum(living.map(size)) > kilobytes);
  }

  async findLeftBehind(): Promise<string | undefined> {
    this.permanent ??= new Set(this.living());
    const deadline = performance.now() + CHILD_EXIT_MS;
    for (;;) {
      const [stray] = this.living((pid) => !this.permanent!.has(pid) && !belongsToPool(pid));
      if (stray === undefined) return undefined;
      if (performance.now() > deadline) return commandLineOf(stray);
      await sleep(POLL_MS);
    }
  }

  kill(): void {
    // Look at every process afresh, in case a member has taken the id of one that was seen.
    this.seen.clear();
    this.newestPid = '';
    this.killMembers((pid) => !isResourceTracker(pid));
    const deadline = performance.now() + CLEANUP_MS;
    while (this.living(isResourceTracker).length > 0 && performance.now() < deadline) {
      // This sleep blocks, since nothing can be awaited while our process exits.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
    }
    this.killMembers(() => true);
  }

  /** Stops them all first: a stopped process cannot start another, and is still its children's parent. */
  private killMembers(isChosen: (pid: number) => boolean): void {
    const stopped: number[] = [];
    for (;;) {
      const running = this.living((pid) => !stopped.includes(pid) && isChosen(pid));
      if (running.length === 0) break;
      for (const pid of running) sendSignal(pid, 'SIGSTOP');
      stopped.push(...running);
    }
    for (const pid of stopped) sendSignal(pid, 'SIGKILL');
  }

  private living(isChosen: (pid: number) => boolean = () => true): number[] {
    this.updateMembers();
    return [...this.members.keys()].filter((pid) => isChosen(pid) && this.isLivingMember(pid));
  }

  private isLivingMember(pid: number): boolean {
    return this.members.has(pid) && readStat(pid)?.startTime === this.members.get(pid);
  }

  /** It runs after every task, so it does nothing unless the machine has started a process since. */
  private updateMembers(): void {
    const newestPid = readProc('sys/kernel/ns_last_pid');
    if (newestPid !== '' && newestPid === this.newestPid) return;
    this.newestPid = newestPid;
    const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
    for (const pid of pids) {
      const stat = this.seen.has(pid) ? undefined : readStat(pid);
      if (!stat) continue;
      const isKin = stat.session === this.pid || this.isLivingMember(stat.parent);
      if (isKin || readProc(`${pid}/environ`).includes(this.mark)) this.members.set(pid, stat.startTime);
    }
    this.seen = new Set(pids);
    for (const pid of this.members.keys()) if (!this.seen.has(pid)) this.members.delete(pid);
  }
}
