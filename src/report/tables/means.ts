// The tables of mean figures other than the ratio: how colorings use their servers, and how long schedules take.
import type { Metric } from '../../experiments/planning/plan.js';
import * as means from '../../experiments/summaries/means.js';
import { byInstance, type FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { toFloat } from '../../model/exact-number.js';
import type { Usage } from '../../model/usage.js';
import { exactly } from '../../statistics/span.js';
import { decimalsFor, INTERVAL_NOTE } from '../numbers.js';
import type { Table } from '../table.js';
import { intervalCell, overFinished, spanCell, SUMMARY_COLUMNS, tabulate, type Columns } from './columns.js';

function meanUsage(rows: readonly FinishedRow[], field: keyof Usage): number {
  return means.meanSpanOver(rows, ({ run }) => exactly(toFloat(run.usage![field]))).upper;
}

/** The digits follow the lower bound, which all algorithms of a family share. */
function showMeanTime(rows: readonly FinishedRow[], field: keyof Usage): string {
  return meanUsage(rows, field).toFixed(decimalsFor(meanUsage(rows, 'busyTimeBound') || 1));
}

const BY_METRIC: Record<Metric, { columns: Columns<Summary>; note: string }> = {
  'busy-time': {
    columns: {
      'Busy time': overFinished((rows) => showMeanTime(rows, 'busyTime')),
      'Lower bound': overFinished((rows) => showMeanTime(rows, 'busyTimeBound')),
      'Over the bound': overFinished((rows) => spanCell(means.meanSpanOver(rows, means.busyOverBound))),
      '95% CI': overFinished((rows) => intervalCell(means.estimateOver(rows, 1, means.busyOverBound))),
    },
    note: `Busy time: the time for which a server holds anything, summed over the servers. The lower bound is from the load alone, and no coloring need reach it. Over the bound is the mean of their quotient, which may overstate the ratio to the least busy time. ${INTERVAL_NOTE}`,
  },
  'fire-ups': {
    columns: { 'Fire-ups': overFinished((rows) => meanUsage(rows, 'fireUps').toFixed(2)) },
    note: 'Fire-ups: changes of a server from idle to busy.',
  },
  utilisation: {
    columns: { Utilisation: overFinished((rows) => meanUsage(rows, 'utilisation').toFixed(3)) },
    note: 'Utilisation: the mean load of a busy server, from 0 to 1.',
  },
};

export function costsTable(title: string, summaries: readonly Summary[], metrics: readonly Metric[]): Table {
  const chosen = [...new Set(metrics)].map((metric) => BY_METRIC[metric]);
  const columns = Object.assign({}, SUMMARY_COLUMNS, ...chosen.map((metric) => metric.columns));
  const measured = summaries.map((summary) => ({
    ...summary,
    finished: summary.finished.filter(means.hasUsage),
  }));
  const goals = new Set(summaries.map(({ rows }) => rows[0].objective.wording.goal));
  const goal = goals.size === 1 ? [...goals][0] : "each family's objective";
  const ranking = `Ratios and wins go by ${goal}, and an exact method minimises that alone: in any other figure, a heuristic may beat it.`;
  const notes = [`Each figure is a mean over the instances. ${ranking}`, ...chosen.map(({ note }) => note)];
  return { title: `${title}: costs`, ...tabulate(measured, columns), notes };
}

function meanColumn(field: means.ScheduleField, digits: number) {
  return overFinished((rows) => {
    const mean = means.meanSpanOver(rows, means.ofSchedule(field)).upper;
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
  const wait = means.ofSchedule('meanWait');
  const columns: Columns<Summary> = {
    ...SUMMARY_COLUMNS,
    Makespan: meanColumn('span', digits),
    'Mean wait': meanColumn('meanWait', digits),
    '95% CI': overFinished((rows) => intervalCell(means.estimateOver(rows, 0, wait), digits)),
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
