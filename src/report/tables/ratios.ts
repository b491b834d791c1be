// The main table of a section: for each family, size and algorithm, the measured ratio beside the proven one.
import { runStatusOf, type Row } from '../../experiments/summaries/rows.js';
import { isSampled, type Summary } from '../../experiments/summaries/summary.js';
import { BEYOND_THE_PAPER, isBeyondThePaper } from '../../ratio-bounds/facts.js';
import { isOpen, type Span } from '../../statistics/span.js';
import { showBounds, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE, ratioNotes } from '../wording.js';
import { intervalCell, spanCell, SUMMARY_COLUMNS, tabulate, type ColumnsOf } from './columns.js';

function showShare(share: Span): string {
  const percent = { lower: 100 * share.lower, upper: 100 * share.upper };
  // Rounding must not turn "a few" into "none", nor "nearly all" into "all".
  const needsDecimals = (value: number): boolean => (value > 0 && value < 1) || (value > 99 && value < 100);
  return `${showSpan(percent, needsDecimals(percent.lower) || needsDecimals(percent.upper) ? 2 : 0)}%`;
}

const COLUMNS: ColumnsOf<Summary> = {
  ...SUMMARY_COLUMNS,
  Proven: ({ proven }) => proven,
  Mean: ({ statistics }) => spanCell(statistics?.ratio.mean),
  '95% CI': ({ statistics }) => intervalCell(statistics?.ratio),
  Worst: ({ statistics }) => spanCell(statistics?.worst),
  Optimal: ({ statistics }) => statistics && showShare(statistics.optimalShare),
  Bound: ({ rows }) => showBounds(rows, 'shown'),
  Verdict: ({ verdict }) => verdict,
  Seconds: ({ statistics }) => statistics?.meanSeconds.toFixed(4),
};

function isWindowOfTrace({ group, instance }: Row): boolean {
  return instance.part !== undefined && group.source.options.window !== undefined;
}

function notesOn(summaries: readonly Summary[]): string[] {
  const rows = summaries.flatMap((summary) => summary.rows);
  const notes = ratioNotes(rows);
  if (summaries.some(isSampled)) notes.push(INTERVAL_NOTE);
  if (rows.some(isWindowOfTrace))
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
  return notes;
}

export function ratioTable(title: string, summaries: readonly Summary[]): Table {
  return { title, ...tabulate(summaries, COLUMNS), notes: notesOn(summaries) };
}
