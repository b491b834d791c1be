// The table that opens a report: each algorithm's worst and typical ratio, beside its bounds.
import type { TableFinding } from '../../experiments/summaries/findings.js';
import { showBounds, showRange } from '../numbers.js';
import type { Table } from '../table.js';
import { OURS_NOTE, ratioNotes } from '../wording.js';
import { RATIO_DIGITS, spanCell, tabulate, type ColumnsOf } from './columns.js';

/** terminal.ts and the page count on the order of these. */
const COLUMNS: ColumnsOf<TableFinding> = {
  Table: ({ table }) => table,
  Algorithm: ({ rows }) => rows[0].algorithm.name,
  Bound: ({ rows }) => showBounds(rows, 'shown', { withCase: true }),
  'Worst ratio': ({ worst }) => spanCell(worst),
  'Typical ratio': ({ typical }) => typical && showRange(typical, RATIO_DIGITS),
  Verdict: ({ verdict }) => verdict,
  'Our bound': ({ rows }) => showBounds(rows, 'ours'),
};

export function findingsTable(findings: readonly TableFinding[]): Table {
  const notes = [
    'A ratio is colors over the optimum. Typical: the range of the means of the random or real families.',
    ...ratioNotes(findings.map(({ rows }) => rows[0])),
    'A bound is an asymptotic ratio. The verdict judges each instance by its finite form; none: no bound.',
  ];
  if (findings.some(({ rows }) => rows.some(({ bounds }) => bounds.ours))) notes.push(OURS_NOTE);
  return { title: 'Findings', ...tabulate(findings, COLUMNS), notes };
}
