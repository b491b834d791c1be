// `--jobs`: several threads solve the same instance with different parts and seeds, and share what they find.
import { Worker } from 'node:worker_threads';
import { range } from '../../model/arrays.js';
import type { Instance } from '../../model/instance.js';
import { builtFile } from '../../system/package.js';
import type { Bracket } from '../bracket.js';
import type { Control } from '../control.js';
import { drive, narrow } from '../engine.js';
import { exactStrategy } from '../strategy.js';
import { Exchange, type Update } from './exchange.js';

export interface JobSetup {
  readonly instance: Instance;
  readonly asked?: number;
  readonly seed: number;
  readonly job: number;
  readonly jobs: number;
}

/** This thread is the first job, and passes updates on between the others. Resolves to a warning if one fails. */
export async function narrowAsTeam(
  bracket: Bracket,
  control: Control,
  setup: Omit<JobSetup, 'job'>,
): Promise<string | undefined> {
  let workers: Worker[] | undefined;
  let warning: string | undefined;
  const send = (update: Update, from?: Worker): void => {
    for (const worker of workers ?? []) if (worker !== from) worker.postMessage(update);
  };
  const exchange = new Exchange(bracket, send);
  const startJob = (job: number): Worker => {
    const worker = new Worker(builtFile('exact/team/worker.js'), {
      workerData: { ...setup, job },
      execArgv: [],
    });
    worker.on('error', (error) => {
      warning = `job ${job + 1} broke down: ${error.message}`;
    });
    return worker.on('message', (update: Update) => {
      exchange.receive(update);
      send(update, worker);
    });
  };
  try {
    // Threads start at the first pause, by which most instances are solved.
    await drive(narrow(bracket, exactStrategy(0, setup.jobs), setup.seed), control, () => {
      workers ??= range(setup.jobs - 1).map((index) => startJob(index + 1));
      exchange.publish();
    });
  } finally {
    await Promise.all((workers ?? []).map((worker) => worker.terminate()));
  }
  return warning;
}
