import { identityOf } from '../../experiments/planning/plan.js';
import type { Finding } from '../../experiments/summaries/findings.js';
import type { Row } from '../../experiments/summaries/rows.js';
import { provenBound } from '../../ratio-bounds/verdict.js';
import { showBounds, showRange, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { ratioNotes } from '../wording.js';

export const OURS_NOTE = "Our bounds are this project's own, and have had no peer review.";

export function showProven(rows: readonly Row[], source: 'paper' | 'project'): string {
  return showBounds(
    rows.map(({ objective, algorithm, optimum }) => ({
      facts: optimum?.facts,
      bound: optimum && provenBound(objective, identityOf(algorithm), optimum.facts, source),
    })),
  );
}

export function findingsTable(findings: readonly (Finding & { table: string })[]): Table {
  const rows = findings.map(({ table, rows: own, worst, typical, verdict }) => [
    table,
    own[0].algorithm.name,
    showBounds(
      own.map(({ bound, optimum }) => ({ bound, facts: optimum?.facts })),
      true,
    ),
    worst ? showSpan(worst, 3) : '-',
    typical ? showRange(typical, 3) : '-',
    verdict,
    showProven(own, 'project'),
  ]);
  return {
    title: 'Findings',
    header: ['Table', 'Algorithm', 'Bound', 'Worst ratio', 'Typical ratio', 'Verdict', 'Our bound'],
    rows,
    notes: [
      'A ratio is colors over the optimum. Typical: the range of the means of the random or real families.',
      ...ratioNotes(findings.map(({ rows }) => rows[0])),
      'A bound is an asymptotic ratio. The verdict judges each instance by its finite form; none: no bound.',
      ...(rows.some((row) => row.at(-1) !== '-') ? [OURS_NOTE] : []),
    ],
  };
}
