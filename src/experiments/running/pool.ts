// Does a study's jobs on several processes at once. worker.ts is what each of them runs.
import { setImmediate } from 'node:timers/promises';
import { range } from '../../model/arrays.js';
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

/** Each worker keeps to one core, or its compiler and garbage collector would take time from the others. */
const WORKER_FLAGS = ['--single-threaded'];

/** Hands out jobs to workers, which store their own results. */
class Pool {
  private readonly workers: Supervisor[];
  private next = 0;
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
      await Promise.all(this.workers.map((worker) => this.keepBusy(worker)));
    } finally {
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }

  private async keepBusy(worker: Supervisor): Promise<void> {
    let size = 1;
    while (!this.isStopped && this.next < this.pending.length) {
      // A batch stays within one point of the grid, whose jobs take about as long as each other.
      const { source } = this.pending[this.next];
      const batch = this.pending.slice(this.next, this.next + size).filter((job) => job.source === source);
      this.next += batch.length;

      const started = performance.now();
      await this.doBatch(worker, batch);
      const msPerJob = (performance.now() - started) / batch.length;
      if (!this.isStopped) this.options.onDone?.(batch.length);

      const fitting = Math.min(LARGEST_BATCH, Math.floor(BATCH_MS / msPerJob));
      const isSamePoint = this.pending[this.next]?.source === source;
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
