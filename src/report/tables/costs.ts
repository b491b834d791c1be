import type { Metric } from '../../experiments/planning/plan.js';
import { estimateBusyOverBound, hasCosts, meanCost } from '../../experiments/summaries/costs.js';
import { byInstance, isMeasured, type Measured } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { toFloat } from '../../model/exact-number.js';
import { showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';

interface Columns {
  readonly header: readonly string[];
  cells(rows: readonly Measured[]): string[];
  readonly note: string;
}

const COLUMNS: Record<Metric, Columns> = {
  'busy-time': {
    header: ['Busy time', 'Lower bound', 'Over the bound', '95% CI'],
    cells(rows) {
      const times = (['busyTime', 'busyTimeBound'] as const).map((field) =>
        meanCost(rows, (usage) => toFloat(usage[field])),
      );
      // The unit is the user's, so the digits follow the bound, which all algorithms of a family share.
      const digits = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(times[1] || 1))));
      const { mean, interval } = estimateBusyOverBound(rows);
      return [
        ...times.map((time) => time.toFixed(digits)),
        showSpan(mean, 3),
        interval ? showInterval(interval, 3) : '-',
      ];
    },
    note: `Busy time: the time for which a server holds anything, summed over the servers. No coloring has less than the lower bound, but none need reach it. Over the bound is the mean of their quotient. ${INTERVAL_NOTE}`,
  },
  'fire-ups': {
    header: ['Fire-ups'],
    cells: (rows) => [meanCost(rows, ({ fireUps }) => fireUps).toFixed(2)],
    note: 'Fire-ups: changes of a server from idle to busy.',
  },
  utilisation: {
    header: ['Utilisation'],
    cells: (rows) => [meanCost(rows, ({ utilisation }) => utilisation).toFixed(3)],
    note: 'Utilisation: the mean load of a busy server, from 0 to 1.',
  },
};

export function costsTable(title: string, summaries: readonly Summary[], metrics: readonly Metric[]): Table {
  const columns = [...new Set(metrics)].map((metric) => COLUMNS[metric]);
  return {
    title: `${title}: costs`,
    header: ['Family', 'n', 'Algorithm', 'Instances', ...columns.flatMap(({ header }) => header)],
    rows: summaries.map(({ family, size, algorithm, instances, rows }) => {
      const done = rows.filter(isMeasured).filter(hasCosts);
      const finished = byInstance(done).length;
      return [
        family,
        `${size ?? '-'}`,
        algorithm,
        finished === instances ? `${finished}` : `${finished}/${instances}`,
        ...columns.flatMap(({ header, cells }) => (finished > 0 ? cells(done) : header.map(() => '-'))),
      ];
    }),
    notes: ['Each figure is a mean over the instances.', ...columns.map(({ note }) => note)],
  };
}
