// `--jobs`: several threads solve the same instance with different parts and seeds, and share what they find.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { range } from '../../model/arrays.js';
import type { Evidence } from '../../model/evidence.js';
import type { Assignment, Instance } from '../../model/instance.js';
import { builtFile } from '../../system/package.js';
import { Bracket } from '../bracket.js';
import { Control } from '../control.js';
import { drive, narrow, type Warning } from '../engine.js';
import { exactStrategy } from '../strategy.js';

interface JobSetup {
  readonly instance: Instance;
  readonly asked?: number;
  readonly seed: number;
  readonly jobs: number;
}

/** This thread is the first job, and passes updates on between the others. Resolves to a warning if one fails. */
export async function narrowAsTeam(bracket: Bracket, control: Control, setup: JobSetup): Promise<Warning> {
  let workers: Worker[] | undefined;
  let warning: Warning;
  const send = (update: Update, from?: Worker): void => {
    for (const worker of workers ?? []) if (worker !== from) worker.postMessage(update);
  };
  const exchange = new Exchange(bracket, send);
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
    await drive(narrow(bracket, exactStrategy(0, setup.jobs), setup.seed), control, () => {
      workers ??= range(setup.jobs - 1).map((index) => startJob(index + 1));
      exchange.publish();
    });
  } finally {
    await Promise.all((workers ?? []).map((worker) => worker.terminate()));
  }
  return warning;
}

/** One further job, on its own thread. The first job ends it. */
export async function runJob(): Promise<void> {
  const { instance, asked, seed, job, jobs } = workerData as JobSetup & { job: number };
  const bracket = new Bracket(instance, asked);
  const exchange = new Exchange(bracket, (update) => parentPort!.postMessage(update));
  parentPort!.on('message', (update: Update) => exchange.receive(update));
  const task = narrow(bracket, exactStrategy(job, jobs), seed + job);
  await drive(task, new Control({ timeLimit: Infinity }), () => exchange.publish());
  exchange.publish();
  parentPort!.unref();
}

/** What one job tells the others: a better coloring, or a better bound. */
type Update =
  { readonly assignment: Assignment } | { readonly evidence: Evidence; readonly isInReserve: boolean };

function stateOf({ upper, lower }: Bracket): { upper: number; evidence: Evidence; value: number } {
  return { upper, evidence: lower.evidence, value: lower.value };
}

/** Keeps one job's bracket in step with those of the others. */
class Exchange {
  /** The bracket as the others know it. */
  private shared: ReturnType<typeof stateOf>;

  constructor(
    private readonly bracket: Bracket,
    private readonly send: (update: Update) => void,
  ) {
    this.shared = stateOf(bracket);
  }

  /** Sends what has improved since the last update. */
  publish(): void {
    const { upper, evidence, value } = stateOf(this.bracket);
    if (upper < this.shared.upper) this.send({ assignment: this.bracket.assignment() });
    if (evidence !== this.shared.evidence || value > this.shared.value)
      this.send({ evidence, isInReserve: value < evidence.bound });
    this.shared = { upper, evidence, value };
  }

  receive(update: Update): void {
    this.publish();
    if ('assignment' in update) this.bracket.adopt(update.assignment);
    else if (update.isInReserve) this.bracket.lower.keepInReserve(update.evidence);
    else this.bracket.lower.raise(update.evidence);
    this.shared = stateOf(this.bracket);
  }
}
