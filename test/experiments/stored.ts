// Looks into a result folder without a report, which would spend most of a test's time on figures.
import { readPlan, readResults } from '../../src/experiments/store/store.js';
import { resultRows } from '../../src/experiments/summaries/rows.js';
import { resultRecords } from '../../src/report/tables/results.js';

/** The rows that results.csv would have, with numbers as numbers. */
export const storedRows = (folder) => resultRecords(resultRows(readPlan(folder), readResults(folder)));

export const withoutTimes = (rows) => rows.map((row) => ({ ...row, seconds: '', opt_seconds: '' }));

/** What a run of a workspace's study.json into out/ would do. */
export async function toDo({ main }, flags = '') {
  const { stdout } = await main(`run study.json --out out --dry-run --json${flags}`);
  return JSON.parse(stdout).toDo;
}
