// Runs an ILP back end on a worker thread, so that it can be stopped when it ignores its time limit.
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../model/errors.js';
import { builtFile } from '../../system/package.js';
import type { Control } from '../control.js';
import type { BackendName, BackendResult } from './backend.js';
import type { IlpModel } from './program.js';

export interface BackendCall {
  readonly backend: BackendName;
  readonly model: IlpModel;
  /** As `Date.now()` counts. */
  readonly deadline: number;
}

/** What tells a back end when to stop. */
export type Clock = Pick<Control, 'aborted' | 'secondsLeft'>;

/** Seconds past the time limit in which a back end may still hand in its answer. */
const GRACE = 0.3;
const MILLISECONDS_BETWEEN_CHECKS = 20;

/** A solver's own printing must not reach the results. */
const THREAD = { stdout: true, stderr: true, execArgv: [], resourceLimits: { maxOldGenerationSizeMb: 1024 } };

/** Threads are kept, since loading a solver costs more than a small solve. */
const idle: Worker[] = [];

/** Passes on every result of a back end. Resolves to the cause if it broke down. */
export function runBackend(
  backend: BackendName,
  model: IlpModel,
  control: Clock,
  onResult: (result: BackendResult) => void,
  worker = idle.pop() ?? new Worker(builtFile('exact/ilp/worker.js'), THREAD),
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const finish = (reusable: boolean, failure?: string): void => {
      clearInterval(watch);
      worker.removeAllListeners('message').removeAllListeners('exit').removeAllListeners('error');
      worker.on('error', () => {}).unref();
      if (reusable) idle.push(worker);
      else void worker.terminate();
      resolve(failure);
    };
    const watch = setInterval(() => {
      if (control.aborted || control.secondsLeft < -GRACE) finish(false);
    }, MILLISECONDS_BETWEEN_CHECKS);
    worker.on('message', (result: BackendResult & { isFinal?: true }) => {
      onResult(result);
      if (result.isFinal) finish(true);
    });
    worker.on('error', (error) => finish(false, messageOf(error)));
    worker.on('exit', (code) => finish(false, `it ended with code ${code}`));
    const deadline = Date.now() + 1000 * control.secondsLeft;
    worker.postMessage({ backend, model, deadline } satisfies BackendCall);
  });
}
