// Does a study's jobs on several processes at once. worker.ts is what each of them runs.
import { setImmediate } from 'node:timers/promises';
import { bestBy, range } from '../../model/arrays.js';
import { RunError } from '../../model/errors.js';
import { launchScript } from '../../system/processes/launch.js';
import { unpackReply } from '../../system/processes/messages.js';
import { Supervisor } from '../../system/processes/supervisor.js';
import type { StudyLimits } from '../planning/plan.js';
import { StoreWriter } from '../store/store.js';
import { failureOf, measure } from './measure.js';
import type { Job } from './work.js';

interface PoolOptions {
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

/**
 * Hands out jobs to workers, which store their own results. Each goes through a stretch of the plan of its own, since
 * every new file costs a worker a reading, and every new kind of instance the compiling of its code.
 */
async function runOnWorkers(
  pending: Job[],
  workerArgs: readonly string[],
  { jobs, signal, onDone, onNote }: PoolOptions,
  onFailure: (job: Job, error: RunError) => void,
): Promise<void> {
  const launch = () => launchScript('experiments/running/worker.js', workerArgs, { nodeFlags: WORKER_FLAGS });
  const workers = range(Math.min(jobs, pending.length)).map(() => new Supervisor(launch, async () => {}));
  // By worker: the jobs that it has still to do. One that has none takes the later half of the largest share.
  const shares = workers.map((_, index) => (index === 0 ? pending : []));
  let isStopped = signal?.aborted ?? false;

  function stop(): void {
    isStopped = true;
    for (const worker of workers) worker.stop('the study has ended');
  }

  /** If the worker dies, each job gets a second try on its own. Only a job that kills a second worker is to blame. */
  async function doBatch(worker: Supervisor, batch: readonly Job[], isSecondTry = false): Promise<void> {
    try {
      const reply = await worker.run(Infinity, (connection) => connection.ask(batch));
      for (const note of unpackReply(reply) as string[]) onNote(note);
    } catch (error) {
      if (isStopped) return;
      if (!(error instanceof RunError)) throw error;
      if (isSecondTry) return onFailure(batch[0], error);
      for (const job of batch) if (!isStopped) await doBatch(worker, [job], true);
    }
  }

  async function keepBusy(worker: Supervisor, index: number): Promise<void> {
    let size = 1;
    while (!isStopped && shares.some((share) => share.length > 0)) {
      if (shares[index].length === 0) {
        const largest = bestBy(shares, (share) => share.length);
        shares[index] = largest.splice(Math.floor(largest.length / 2));
      }
      const share = shares[index];
      // A batch stays within one point of the grid, whose jobs take about as long as each other.
      const { source } = share[0];
      const atSamePoint = share.slice(0, size).filter((job) => job.source === source);
      const batch = share.splice(0, atSamePoint.length);

      const started = performance.now();
      await doBatch(worker, batch);
      const msPerJob = (performance.now() - started) / batch.length;
      if (!isStopped) onDone?.(batch.length);

      const fitting = Math.min(LARGEST_BATCH, Math.floor(BATCH_MS / msPerJob));
      size = share[0]?.source === source ? Math.max(1, fitting) : 1;
    }
  }

  signal?.addEventListener('abort', stop);
  try {
    await Promise.all(workers.map(keepBusy));
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** Does the pending jobs, and stores each result in `folder` as it finishes. */
export async function runPool(
  { timeLimit, runLimit, memoryLimit }: StudyLimits,
  pending: readonly Job[],
  folder: string,
  options: PoolOptions,
): Promise<void> {
  const limits = { timeLimit, runLimit, memoryLimit };
  // A function cannot be sent to a worker, so its runs are done in this process, at the end.
  const forWorkers = pending
    .map((job) => ({ ...job, runs: job.runs.filter(({ algorithm }) => !algorithm.inMemory) }))
    .filter((job) => job.needsOptimum || job.runs.length > 0);
  const writer = new StoreWriter(folder);
  const storeFailure = (job: Job, error: RunError): void => writer.write(failureOf(job, error, limits));
  try {
    await runOnWorkers(forWorkers, [folder, JSON.stringify(limits)], options, storeFailure);
    for (const job of pending) {
      const runs = job.runs.filter(({ algorithm }) => algorithm.inMemory);
      if (runs.length === 0 || options.signal?.aborted) continue;
      await measure({ ...job, needsOptimum: false, runs }, limits, writer, options.onNote);
      // Timers, and so a signal's time limit, get their turn.
      await setImmediate();
    }
  } finally {
    writer.close();
  }
}
