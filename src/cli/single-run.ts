// What `solve` and `schedule` share: each runs one algorithm on one instance.
import { RunError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Drawn } from '../report/plot.js';
import { writeWhole } from '../system/files.js';
import { warn } from './output.js';

export function warnOfIdleBackend(algorithm: string, backend: string | undefined): void {
  if (backend && algorithm !== 'ilp')
    warn(`${algorithm} uses no back end; --backend goes with --algorithm ilp`);
}

/** Names the algorithm and the file in the error of a run that fails. */
export function naming<T>(algorithm: string, file: string, run: Promise<T>): Promise<T> {
  return run.catch((error) => {
    if (!(error instanceof RunError)) throw error;
    throw new RunError(`${algorithm} on ${file}: ${error.message}`, { code: error.code });
  });
}

/** Draws a result's timeline in the format that the path ends in. */
export async function writePlot(
  path: string,
  instance: Instance,
  result: Drawn,
  { timeLimit, seed }: { timeLimit: number; seed: number },
): Promise<void> {
  const { plot, PLOT_SECONDS } = await import('../report/plot.js');
  const drawing = await plot(instance, result, {
    format: /\.pdf$/i.test(path) ? 'pdf' : 'svg',
    timeLimit: Math.min(timeLimit, PLOT_SECONDS),
    seed,
    onWarning: warn,
  });
  writeWhole(path, drawing);
}
