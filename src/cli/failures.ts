import { formatInstance } from '../formats/json/write-instance.js';
import { count } from '../model/errors.js';
import { writeWhole } from '../system/files.js';
import type { FailedRuns } from '../theory/runs.js';
import { EXIT, fail, tell } from './output.js';

/** Saves the first instance on which a search's algorithm failed, and says so. Returns the same for JSON output. */
export function reportFailures(failures: FailedRuns | undefined, file: string): object | undefined {
  if (!failures) return undefined;
  const { count: total, error, instance, stoppedEarly } = failures;
  writeWhole(file, formatInstance(instance));
  const consequence = stoppedEarly ? ', so the search stopped early' : '';
  tell(`${count(total, 'run')} failed${consequence}; the first, on ${file}: ${error}`);
  fail(EXIT.finding);
  return { count: total, error, file };
}
