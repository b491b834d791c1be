// `--jobs`: several threads solve the same instance with different parts and seeds, and share what they find.
import { Worker } from 'node:worker_threads';
import { range } from '../../model/arrays.js';
import type { Costing } from '../../model/costs.js';
import type { Instance } from '../../model/instance.js';
import { builtFile } from '../../system/package.js';
import type { Control } from '../control.js';
import { drive, type Warning } from '../engine.js';
import type { Task } from '../task.js';

export interface TeamSetup {
  readonly instance: Instance;
  /** Without it, the team looks for the fewest servers. */
  readonly costing?: Costing;
  readonly asked?: number;
  readonly seed: number;
  readonly jobs: number;
}

/** Keeps one job's bracket in step with those of the others. */
export interface Exchange<Update> {
  /** Sends what has improved since the last update. */
  publish(): void;
  receive(update: Update): void;
}

/** One job's work, and its link to the others. */
export interface Member<Update> {
  readonly task: Task;
  connect(send: (update: Update) => void): Exchange<Update>;
}

/** This thread is the first job, and passes updates on between the others. Resolves to a warning if one fails. */
export async function narrowAsTeam<Update>(
  first: Member<Update>,
  control: Control,
  setup: TeamSetup,
): Promise<Warning> {
  let workers: Worker[] | undefined;
  let warning: Warning;
  const send = (update: Update, from?: Worker): void => {
    for (const worker of workers ?? []) if (worker !== from) worker.postMessage(update);
  };
  const exchange = first.connect(send);
  const startJob = (job: number): Worker => {
    const options = { workerData: { ...setup, job }, execArgv: [] };
    const worker = new Worker(builtFile('exact/team/worker.js'), options);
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
    await drive(first.task, control, () => {
      workers ??= range(setup.jobs - 1).map((index) => startJob(index + 1));
      exchange.publish();
    });
  } finally {
    await Promise.all((workers ?? []).map((worker) => worker.terminate()));
  }
  return warning;
}
