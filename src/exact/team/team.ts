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
  const exchange = exchangeOf(bracket, send);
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
  const exchange = exchangeOf(bracket, (update) => parentPort!.postMessage(update));
  parentPort!.on('message', exchange.receive);
  const task = narrow(bracket, exactStrategy(job, jobs), seed + job);
  await drive(task, new Control({ timeLimit: Infinity }), exchange.publish);
  exchange.publish();
  parentPort!.unref();
}

/** What one job tells the others: a better coloring, or a better bound. */
type Update =
  { readonly assignment: Assignment } | { readonly evidence: Evidence; readonly isInReserve: boolean };

/** Keeps one job's bracket in step with those of the others. */
function exchangeOf(bracket: Bracket, send: (update: Update) => void) {
  const { lower } = bracket;
  const state = () => ({ upper: bracket.upper, evidence: lower.evidence, value: lower.value });
  let shared = state();

  /** Sends what has improved since the last update. */
  function publish(): void {
    const { upper, evidence, value } = state();
    if (upper < shared.upper) send({ assignment: bracket.assignment() });
    if (evidence !== shared.evidence || value > shared.value)
      send({ evidence, isInReserve: value < evidence.bound });
    shared = { upper, evidence, value };
  }

  function receive(update: Update): void {
    publish();
    if ('assignment' in update) bracket.adopt(update.assignment);
    else if (update.isInReserve) lower.keepInReserve(update.evidence);
    else lower.raise(update.evidence);
    shared = state();
  }

  return { publish, receive };
}
