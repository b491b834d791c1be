import { statusOf } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { BEYOND_THE_PAPER, isBeyondThePaper } from '../../ratio-bounds/facts.js';
import { showBounds, showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE, ratioNotes } from '../wording.js';

function lineOf({
  rows,
  family,
  size,
  algorithm,
  instances,
  finished,
  proven,
  verdict,
  figures,
}: Summary): string[] {
  const percent = figures && {
    lower: 100 * figures.optimalShare.lower,
    upper: 100 * figures.optimalShare.upper,
  };
  // Rounding must not turn "nearly all" into "all", nor "a few" into "none".
  const digits =
    percent && [percent.lower, percent.upper].some((share) => share % 100 > 99 || (share > 0 && share < 1))
      ? 2
      : 0;
  return [
    family,
    `${size ?? '-'}`,
    algorithm,
    finished === instances ? `${finished}` : `${finished}/${instances}`,
    `${proven}`,
    figures ? showSpan(figures.ratio.mean, 3) : '-',
    figures?.ratio.interval ? showInterval(figures.ratio.interval, 3) : '-',
    figures ? showSpan(figures.worst, 3) : '-',
    percent ? `${showSpan(percent, digits)}%` : '-',
    showBounds(rows.map(({ bound, optimum }) => ({ bound, facts: optimum?.facts }))),
    verdict,
    figures ? figures.seconds.toFixed(4) : '-',
  ];
}

/** For each family, size and algorithm: the measured ratio beside the proven one. */
export function ratioTable(title: string, summaries: readonly Summary[]): Table {
  const rows = summaries.flatMap((summary) => summary.rows);
  const notes = ratioNotes(rows);
  if (summaries.some(({ figures, isDeterministic }) => figures && !isDeterministic))
    notes.push(INTERVAL_NOTE);
  if (
    rows.some(
      ({ group, instance }) => instance.part !== undefined && group.source.options.window !== undefined,
    )
  )
    notes.push(
      'The windows of a trace count as independent, which a trend or a daily cycle in it makes doubtful.',
    );
  if (rows.some(({ opt }) => opt && opt.lower < opt.upper))
    notes.push('A mean, worst or share written [a, b] is a bracket: some optima are not proven.');
  if (rows.some((row) => statusOf(row) !== 'done'))
    notes.push(
      'Instances a/b: only a of b have a finished run. Runs that failed or are missing are left out.',
    );
  if (rows.some(({ repeat }) => repeat > 1))
    notes.push('The repeats on an instance count as one, by their mean. Worst is the worst single run.');
  if (rows.some(({ algorithm }) => algorithm.kind === 'exact'))
    notes.push('For an exact method, Proven counts the optima that it proved itself.');
  if (rows.some(({ optimum }) => optimum && isBeyondThePaper(optimum.facts))) notes.push(BEYOND_THE_PAPER);
  return {
    title,
    header: [
      'Family',
      'n',
      'Algorithm',
      'Instances',
      'Proven',
      'Mean',
      '95% CI',
      'Worst',
      'Optimal',
      'Bound',
      'Verdict',
      'Seconds',
    ],
    rows: summaries.map(lineOf),
    notes,
  };
}
