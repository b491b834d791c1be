// From a result folder to its report. The library's types must not name these, or they need those of d3.
import { requireBaseline, type PairChoice, type Plan } from '../experiments/planning/plan.js';
import { resultRows, statusOf, type Row } from '../experiments/summaries/rows.js';
import { readPlan, readResults } from '../experiments/store/store.js';
import type { Note } from '../formats/text/text.js';
import type { Report } from './sections.js';

export function missingIn(rows: readonly Row[]): number {
  return rows.filter((row) => statusOf(row) === 'missing').length;
}

/** Writes the report on a folder's stored results. */
export async function reportFolder(
  folder: string,
  plan: Plan,
  note?: Note,
): Promise<{ rows: Row[]; report: Report }> {
  // The libraries that draw are slow to load.
  const { writeReport } = await import('./write-report.js');
  const rows = resultRows(plan, readResults(folder));
  const report = await writeReport(folder, plan, rows, (message) => note?.(message, 'warning'));
  // Another shard may have finished meanwhile, and this partial report may have replaced its whole one.
  const latest = missingIn(rows) > 0 && resultRows(plan, readResults(folder));
  return latest && missingIn(latest) === 0
    ? { rows: latest, report: await writeReport(folder, plan, latest) }
    : { rows, report };
}

/** A folder's plan, with other pairs to compare if any are chosen. */
export function planToReport(folder: string, { baseline, allPairs }: PairChoice): Plan {
  const plan = readPlan(folder);
  requireBaseline(baseline, plan.algorithms);
  return (baseline ?? allPairs) === undefined ? plan : { ...plan, baseline, allPairs };
}
