// The table of a section on given servers: makespans, waits and deadlines.
import { estimateScheduleTime, meanOver } from '../../experiments/summaries/means.js';
import { byInstance, type FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { toFloat } from '../../model/exact-number.js';
import type { ScheduleOutcome } from '../../objectives/objective.js';
import { decimalsFor } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';
import { intervalCell, overFinished, SUMMARY_COLUMNS, tabulate, type CellValue } from './columns.js';

function meanColumn(field: Exclude<keyof ScheduleOutcome, 'feasible'>, digits: number) {
  return overFinished((rows) => {
    const mean = meanOver(rows, ({ schedule }) => toFloat(schedule![field]));
    // Rounding must not turn a short wait into none.
    const isTiny = mean > 0 && mean < 10 ** -digits;
    return isTiny ? Number(mean.toPrecision(2)) : mean.toFixed(digits);
  });
}

/** The instances on which every repeat gave this answer to whether the deadlines can be met. */
function countFeasible(rows: readonly FinishedRow[], answer: 'yes' | 'no'): number {
  const agree = (repeats: FinishedRow[]): boolean =>
    repeats.every(({ run }) => run.schedule!.feasible === answer);
  return byInstance(rows).filter(agree).length;
}

export function schedulesTable(title: string, summaries: readonly Summary[]): Table {
  const all = summaries.flatMap(({ finished }) => finished);
  const shortestMakespan = all.reduce((least, { opt }) => Math.min(least, opt.upper || 1), Infinity);
  const digits = decimalsFor(shortestMakespan);
  const columns: Record<string, (summary: Summary) => CellValue> = {
    ...SUMMARY_COLUMNS,
    Makespan: meanColumn('span', digits),
    'Mean wait': meanColumn('meanWait', digits),
    '95% CI': overFinished((rows) => intervalCell(estimateScheduleTime(rows, 'meanWait'), digits)),
    'Longest wait': meanColumn('longestWait', digits),
    'Total completion': meanColumn('totalCompletion', digits),
    Late: meanColumn('late', 2),
  };
  const notes = [
    'Each time is a mean over the instances, in their own unit. Makespan and completion count from the earliest release. Late: missed deadlines.',
    `${INTERVAL_NOTE} It is the mean wait's, and holds less often where a few waits are far longer than all others.`,
  ];
  const hasDeadlines = all.some(({ optimum }) => optimum.facts.deadlines);
  if (hasDeadlines) {
    columns['All met'] = ({ finished }) => countFeasible(finished, 'yes');
    notes.push('All met: instances on which it missed no deadline.');
  }
  if (hasDeadlines && all.some(({ algorithm }) => algorithm.kind === 'exact')) {
    columns.Impossible = ({ rows, finished }) =>
      rows[0].algorithm.kind === 'exact' ? countFeasible(finished, 'no') : undefined;
    notes.push(
      'Impossible: an exact method proved that every schedule misses one; its times there are of the least late that it saw.',
    );
  }
  return { title: `${title}: makespan and waiting`, ...tabulate(summaries, columns), notes };
}
