// The table that an experiment's `metrics` ask for: how the colorings use their servers.
import type { Metric } from '../../experiments/planning/plan.js';
import { estimateBusyOverBound, hasUsage, meanOver } from '../../experiments/summaries/means.js';
import type { FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { toFloat } from '../../model/exact-number.js';
import type { Usage } from '../../model/usage.js';
import type { Estimate } from '../../statistics/estimate.js';
import { decimalsFor } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';
import {
  intervalCell,
  overFinished,
  spanCell,
  SUMMARY_COLUMNS,
  tabulate,
  type ColumnsOf,
} from './columns.js';

/** A summary of those runs whose usage was measured. */
type UsageSummary = Summary & { readonly overBound?: Estimate };

function meanUsage(rows: readonly FinishedRow[], field: keyof Usage): number {
  return meanOver(rows, ({ usage }) => toFloat(usage![field]));
}

/** The digits follow the lower bound, which all algorithms of a family share. */
function showMeanTime(rows: readonly FinishedRow[], field: keyof Usage): string {
  return meanUsage(rows, field).toFixed(decimalsFor(meanUsage(rows, 'busyTimeBound') || 1));
}

const BY_METRIC: Record<Metric, { columns: ColumnsOf<UsageSummary>; note: string }> = {
  'busy-time': {
    columns: {
      'Busy time': overFinished((rows) => showMeanTime(rows, 'busyTime')),
      'Lower bound': overFinished((rows) => showMeanTime(rows, 'busyTimeBound')),
      'Over the bound': ({ overBound }) => spanCell(overBound?.mean),
      '95% CI': ({ overBound }) => intervalCell(overBound),
    },
    note: `Busy time: the time for which a server holds anything, summed over the servers. No coloring has less than the lower bound, but none need reach it. Over the bound is the mean of their quotient. ${INTERVAL_NOTE}`,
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

function usageSummaryOf(summary: Summary): UsageSummary {
  const finished = summary.finished.filter(hasUsage);
  return {
    ...summary,
    finished,
    overBound: finished.length > 0 ? estimateBusyOverBound(finished) : undefined,
  };
}

export function costsTable(title: string, summaries: readonly Summary[], metrics: readonly Metric[]): Table {
  const chosen = [...new Set(metrics)].map((metric) => BY_METRIC[metric]);
  const columns = Object.assign({}, SUMMARY_COLUMNS, ...chosen.map((metric) => metric.columns));
  return {
    title: `${title}: costs`,
    ...tabulate(summaries.map(usageSummaryOf), columns),
    notes: ['Each figure is a mean over the instances.', ...chosen.map(({ note }) => note)],
  };
}
