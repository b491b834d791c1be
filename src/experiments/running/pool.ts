// Does a study's jobs on several processes at once. worker.ts is what each of them runs.
import { setImmediate } from 'node:timers/promises';
import { bestBy, range } from '../../model/arrays.js';
import { RunError } from '../../model/errors.js';
import { launchScript } from '../../system/processes/launch.js';
import { unpackReply } from '../../system/processes/messages.js';
import { Supervisor } from '../../system/processes/supervisor.js';
import type { Plan } from '../planning/plan.js';
import { StoreWriter } from '../store/store.js';
import { failureOf, measure } from './measure.js';
import type { Job } from './work.js';

export interface PoolOptions {
  /** How many workers run at once. */
  readonly jobs: number;
  readonly signal?: AbortSignal;
  /** Called with the number of jobs that have just finished. */
  onDone?(count: number): void;
  onNote(note: string): void;
}

/** Quick jobs go out in batches that take about this long, to save messages. */
const BATCH_MS = 50;
const LARGEST_BATCH = 20;

const WORKER_FLAGS = [
  // A worker keeps to one core, or its compiler and garbage collector would take time from the others.
  '--single-threaded',
  // Megabytes for new objects. A worker makes many that it soon drops.
  '--min-semi-space-size=16',
];

/** The pending jobs from `next` to just before `end`. */
interface Share {
  next: number;
  end: number;
}

/**
 * Hands out jobs to workers, which store their own results. Each goes through a stretch of the plan of its own, since
 * every new file costs a worker a reading, and every new kind of instance the compiling of its code.
 */
class Pool {
  private readonly workers: Supervisor[];
  /** By worker: the jobs that it has still to do. */
  private readonly shares: Share[];
  private isStopped = false;

  constructor(
    private readonly pending: readonly Job[],
    workerArgs: readonly string[],
    private readonly options: PoolOptions,
    private readonly onFailure: (job: Job, error: RunError) => void,
  ) {
    const launch = () =>
      launchScript('experiments/running/worker.js', workerArgs, { nodeFlags: WORKER_FLAGS });
    const count = Math.min(options.jobs, pending.length);
    this.workers = range(count).map(() => new Supervisor(launch, async () => {}));
    this.shares = range(count).map((index) => ({ next: 0, end: index === 0 ? pending.length : 0 }));
  }

  async run(): Promise<void> {
    const { signal } = this.options;
    if (signal?.aborted) return;
    const stop = (): void => {
      this.isStopped = true;
      for (const worker of this.workers) worker.stop('the study has ended');
    };
    signal?.addEventListener('abort', stop);
    try {
      await Promise.all(this.workers.map((worker, index) => this.keepBusy(worker, this.shares[index])));
    } finally {
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }

  /** Moves the later half of the largest share to an empty one. Returns false if no job is left. */
  private refill(empty: Share): boolean {
    const largest = bestBy(this.shares, ({ next, end }) => end - next);
    const middle = Math.floor((largest.next + largest.end) / 2);
    Object.assign(empty, { next: middle, end: largest.end });
    largest.end = middle;
    return empty.next < empty.end;
  }

  private async keepBusy(worker: Supervisor, share: Share): Promise<void> {
    let size = 1;
    while (!this.isStopped && (share.next < share.end || this.refill(share))) {
      // A batch stays within one point of the grid, whose jobs take about as long as each other.
      const { source } = this.pending[share.next];
      const upcoming = this.pending.slice(share.next, Math.min(share.end, share.next + size));
      const batch = upcoming.filter((job) => job.source === source);
      share.next += batch.length;

      const started = performance.now();
      await this.doBatch(worker, batch);
      const msPerJob = (performance.now() - started) / batch.length;
      if (!this.isStopped) this.options.onDone?.(batch.length);

      const fitting = Math.min(LARGEST_BATCH, Math.floor(BATCH_MS / msPerJob));
      const isSamePoint = share.next < share.end && this.pending[share.next].source === source;
      size = isSamePoint ? Math.max(1, fitting) : 1;
    }
  }

  /** If the worker dies, each job gets a second try on its own. Only a job that kills a second worker is to blame. */
  private async doBatch(worker: Supervisor, batch: readonly Job[]): Promise<void> {
    const batchError = await this.attempt(worker, batch);
    if (!batchError) return;
    for (const job of batch) {
      const error = await this.attempt(worker, [job]);
      if (error) this.onFailure(job, error);
    }
  }

  /** Resolves to the error, if the worker failed. */
  private async attempt(worker: Supervisor, jobs: readonly Job[]): Promise<RunError | undefined> {
    if (this.isStopped) return undefined;
    try {
      const reply = await worker.run(Infinity, (connection) => connection.ask(jobs));
      for (const note of unpackReply(reply) as string[]) this.options.onNote(note);
      return undefined;
    } catch (error) {
      if (this.isStopped) return undefined;
      if (error instanceof RunError) return error;
      throw error;
    }
  }
}

/** A function cannot be sent to a worker, so its runs are split off, to be done in this process. */
function splitOffInMemoryRuns(pending: readonly Job[]): { forWorkers: Job[]; forHere: Job[] } {
  const forWorkers: Job[] = [];
  const forHere: Job[] = [];
  for (const job of pending) {
    const inMemory = job.runs.filter(({ algorithm }) => algorithm.inMemory !== undefined);
    const others = job.runs.filter(({ algorithm }) => algorithm.inMemory === undefined);
    if (job.needsOptimum || others.length > 0) forWorkers.push({ ...job, runs: others });
    if (inMemory.length > 0) forHere.push({ ...job, needsOptimum: false, runs: inMemory });
  }
  return { forWorkers, forHere };
}

/** Does the pending jobs, and stores each result in `folder` as it finishes. */
export async function runPool(
  plan: Plan,
  pending: readonly Job[],
  folder: string,
  options: PoolOptions,
): Promise<void> {
  const { forWorkers, forHere } = splitOffInMemoryRuns(pending);
  const { timeLimit, runLimit, memoryLimit } = plan;
  const workerArgs = [folder, JSON.stringify({ timeLimit, runLimit, memoryLimit })];
  const writer = new StoreWriter(folder);
  const storeFailure = (job: Job, error: RunError): void => writer.write(failureOf(job, error, plan));
  try {
    await new Pool(forWorkers, workerArgs, options, storeFailure).run();
    for (const job of forHere) {
      if (options.signal?.aborted) return;
      for await (const [record, detail] of measure(job, plan, options.onNote)) writer.write(record, detail);
      // Timers, and so a signal's time limit, get their turn.
      await setImmediate();
    }
  } finally {
    writer.close();
  }
}
