// The main table of a section: for each family, size and algorithm, the measured ratio beside the proven one.
import { provedItself } from '../../experiments/summaries/exact-methods.js';
import { meanSpanOver } from '../../experiments/summaries/means.js';
import { byInstance, runStatusOf, type FinishedRow, type Row } from '../../experiments/summaries/rows.js';
import { isSampled, type Summary } from '../../experiments/summaries/summary.js';
import { BEYOND_THE_PAPER, isBeyondThePaper } from '../../ratio-bounds/facts.js';
import { mean } from '../../statistics/estimate.js';
import { isClosed, isOpen } from '../../statistics/span.js';
import { INTERVAL_NOTE, ratioNotes, showBounds, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { intervalCell, overFinished, spanCell, SUMMARY_COLUMNS, tabulate, type Columns } from './columns.js';

function isProven(row: Row): boolean {
  if (row.algorithm.kind === 'exact') return provedItself(row);
  return row.opt !== undefined && isClosed(row.opt);
}

function showOptimalShare(rows: readonly FinishedRow[]): string {
  // A run at the lower bound is surely optimal, and one at the upper bound may be.
  const share = meanSpanOver(rows, ({ run, opt }) => ({
    lower: Number(run.cost === opt.lower),
    upper: Number(run.cost === opt.upper),
  }));
  const percent = { lower: 100 * share.lower, upper: 100 * share.upper };
  // Rounding must not turn "a few" into "none", nor "nearly all" into "all".
  const needsDecimals = (value: number): boolean => (value > 0 && value < 1) || (value > 99 && value < 100);
  return `${showSpan(percent, needsDecimals(percent.lower) || needsDecimals(percent.upper) ? 2 : 0)}%`;
}

const COLUMNS: Columns<Summary> = {
  ...SUMMARY_COLUMNS,
  Proven: ({ rows }) => byInstance(rows).filter((repeats) => repeats.every(isProven)).length,
  Mean: ({ ratio }) => spanCell(ratio?.mean),
  '95% CI': ({ ratio }) => intervalCell(ratio),
  Worst: ({ worst }) => spanCell(worst),
  Optimal: overFinished(showOptimalShare),
  Bound: ({ rows }) => showBounds(rows, 'shown'),
  Verdict: ({ verdict }) => verdict,
  Seconds: overFinished((rows) => mean(rows.map(({ run }) => run.seconds)).toFixed(4)),
};

export function ratioTable(title: string, summaries: readonly Summary[]): Table {
  const rows = summaries.flatMap((summary) => summary.rows);
  const notes = ratioNotes(rows);
  if (summaries.some(isSampled)) notes.push(INTERVAL_NOTE);
  const parts = rows.filter(({ instance }) => instance.part !== undefined);
  if (parts.some(({ group }) => group.source.options.window !== undefined))
    notes.push(
      'The windows of a trace count as independent, which a trend or a daily cycle in it makes doubtful.',
    );
  if (rows.some(({ opt }) => opt && isOpen(opt)))
    notes.push('A mean, worst or share written [a, b] is a bracket: some optima are not proven.');
  if (rows.some((row) => runStatusOf(row) !== 'done'))
    notes.push(
      'Instances a/b: only a of b have a finished run. Runs that failed or are missing are left out.',
    );
  if (rows.some(({ repeat }) => repeat > 1))
    notes.push('The repeats on an instance count as one, by their mean. Worst is the worst single run.');
  if (rows.some(({ algorithm }) => algorithm.kind === 'exact'))
    notes.push('For an exact method, Proven counts the optima that it proved itself.');
  if (rows.some(({ optimum }) => optimum && isBeyondThePaper(optimum.facts))) notes.push(BEYOND_THE_PAPER);
  return { title, ...tabulate(summaries, COLUMNS), notes };
}
