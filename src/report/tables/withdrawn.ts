import { hasWithdrawnBound, type Row } from '../../experiments/summaries/rows.js';
import { FAULTY_RELEASE } from '../../experiments/store/false-bounds.js';
import { groupBy } from '../../model/arrays.js';
import type { Table } from '../table.js';

/** The stored results whose lower bounds do not count until they are computed again. */
export function withdrawnTables(rows: readonly Row[]): Table[] {
  const byInstance = groupBy(rows.filter(hasWithdrawnBound), ({ instance }) => instance.key);
  const lines = [...byInstance.values()].map((own) => {
    const [{ instance, optimum }] = own;
    const runs = own.filter(({ run }) => run?.evidence === 'withdrawn');
    const results = [
      ...(optimum!.evidence === 'withdrawn' ? ['the optimum'] : []),
      ...new Set(runs.map(({ algorithm }) => `the run of ${algorithm.name}`)),
    ];
    return [instance.label, results.join(', ')];
  });
  if (lines.length === 0) return [];
  return [
    {
      title: 'Withdrawn bounds',
      header: ['Instance', 'Results'],
      rows: lines,
      notes: [
        `infostation ${FAULTY_RELEASE} could prove too high a bound on these, or call their deadlines impossible. Their colorings and schedules are valid.`,
      ],
    },
  ];
}
