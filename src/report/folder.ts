// From a result folder to its report: what `run`, `report` and the library call.
import { requireBaseline, type PairChoice, type Plan } from '../experiments/planning/plan.js';
import { readPlan, readResults } from '../experiments/store/store.js';
import { resultRows, runStatusOf, type Row } from '../experiments/summaries/rows.js';
import type { Note } from '../formats/text/text.js';
import type { Report } from './report.js';

/** How many runs have neither finished nor failed. */
export function missingIn(rows: readonly Row[]): number {
  return rows.filter((row) => runStatusOf(row) === 'missing').length;
}

/** Writes the report on a folder's stored results. */
export async function reportFolder(
  folder: string,
  plan: Plan,
  note?: Note,
): Promise<{ rows: Row[]; report: Report }> {
  // The libraries that draw are slow to load. A program that imports ours must not need their types either.
  const { writeReport } = await import('./write-report.js');
  const rows = resultRows(plan, readResults(folder));
  const report = await writeReport(folder, plan, rows, note);
  if (missingIn(rows) === 0) return { rows, report };

  // Another shard may have finished meanwhile, and this partial report may have replaced its whole one.
  const latest = resultRows(plan, readResults(folder));
  if (missingIn(latest) > 0) return { rows, report };
  return { rows: latest, report: await writeReport(folder, plan, latest) };
}

/** A folder's plan, with other pairs to compare if any are chosen. */
export function planToReport(folder: string, { baseline, allPairs }: PairChoice): Plan {
  const plan = readPlan(folder);
  requireBaseline(baseline, plan.algorithms);
  const isChosen = baseline !== undefined || allPairs !== undefined;
  return isChosen ? { ...plan, baseline, allPairs } : plan;
}
