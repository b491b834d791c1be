// The two tables that compare exact methods: what each proved, and how fast beside the others.
import { gapOf, provedItself, type MethodRuns } from '../../experiments/summaries/exact-methods.js';
import { byFamily } from '../../experiments/summaries/families.js';
import { isAboutCost, type Row } from '../../experiments/summaries/rows.js';
import { groupBy, largest, sum } from '../../model/arrays.js';
import { isCertificateKind } from '../../model/evidence.js';
import { mean } from '../../statistics/estimate.js';
import { decimalsToShow } from '../numbers.js';
import type { Table } from '../table.js';
import { tabulate, type Columns } from './columns.js';

/** The profile counts the proofs within each of these times the fastest method's time. */
const SLOWDOWNS = [1, 2, 10, 100];

/** One method on one family. Its gaps count only if every run with a result has one. */
function lineOf(family: string, rows: readonly Row[]) {
  const seconds = rows.flatMap(({ run }) => run?.seconds ?? []).sort((a, b) => a - b);
  const gaps = rows.flatMap((row) => gapOf(row) ?? []);
  const hasAllGaps = gaps.length > 0 && gaps.length === seconds.length;
  return { family, rows, seconds, gaps: hasAllGaps ? gaps : undefined };
}

function median(sorted: readonly number[]): number {
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The unit of a cost is the user's, so a real gap may be tiny. */
const showCostGap = (gap: number): string => gap.toFixed(decimalsToShow(gap, 2));

const COLUMNS: Columns<ReturnType<typeof lineOf>> = {
  Family: ({ family }) => family,
  Method: ({ rows }) => rows[0].algorithm.name,
  Instances: ({ rows }) => rows.length,
  Proved: ({ rows }) => rows.filter(provedItself).length,
  Certified: ({ rows }) =>
    rows.filter((row) => provedItself(row) && isCertificateKind(row.run!.evidence)).length,
  'No result': ({ rows, seconds }) => rows.length - seconds.length,
  'Mean gap': ({ rows, gaps }) =>
    gaps && (isAboutCost(rows[0]) ? showCostGap(mean(gaps)) : mean(gaps).toFixed(2)),
  'Largest gap': ({ rows, gaps }) =>
    gaps && (isAboutCost(rows[0]) ? showCostGap(largest(gaps)) : largest(gaps)),
  'Median seconds': ({ seconds }) => (seconds.length > 0 ? median(seconds).toFixed(3) : undefined),
  'Total seconds': ({ seconds }) => (seconds.length > 0 ? sum(seconds).toFixed(2) : undefined),
};

export function exactMethodsTable(title: string, methods: readonly MethodRuns[], timeLimit: number): Table {
  const families = byFamily(methods.flatMap(({ rows }) => rows));
  const lines = families.flatMap((own) =>
    [...groupBy(own, ({ algorithm }) => algorithm).values()].map((rows) => lineOf(own[0].group.family, rows)),
  );
  // Gaps under two values of gamma are in different costs, and share no mean.
  const goalOf = ({ objective }: Row): string => objective.wording.goal;
  const goals = new Set(families.map(([row]) => goalOf(row)));
  if (families.length > goals.size) {
    for (const method of methods)
      for (const [goal, rows] of groupBy(method.rows, goalOf))
        lines.push(lineOf(goals.size > 1 ? `all, ${goal}` : 'all', rows));
  }
  const notes = [
    methods[0].rows[0].objective.wording.provedNote(timeLimit),
    'Gaps and times are over the runs with a result, those that reached the time limit included.',
  ];
  return { title: `${title}: exact methods`, ...tabulate(lines, COLUMNS), notes };
}

export function profileTable(title: string, methods: readonly MethodRuns[]): Table {
  const proofTimesOf = ({ rows }: MethodRuns): Map<string, number> =>
    new Map(rows.filter(provedItself).map(({ instance, run }) => [instance.key, run!.seconds]));
  const firstTimes = proofTimesOf(methods[0]);
  const rows = methods.map((method) => {
    const counts = SLOWDOWNS.map((most) => method.slowdowns.filter((slowdown) => slowdown <= most).length);
    const times = proofTimesOf(method);
    const both = [...times.keys()].filter((key) => firstTimes.has(key));
    const ratio = sum(both.map((key) => times.get(key)!)) / sum(both.map((key) => firstTimes.get(key)!));
    const shownRatio = Number.isFinite(ratio) ? ratio.toFixed(1) : '-';
    return [method.algorithm.name, ...counts.map(String), `${both.length}`, shownRatio];
  });
  return {
    title: `${title}: performance profile`,
    header: ['Method', ...SLOWDOWNS.map((slowdown) => `${slowdown}x`), 'Both prove', 'Time ratio'],
    rows,
    notes: [
      "2x: the optima proven within twice the fastest method's time. A run under a millisecond counts as one.",
      `Time ratio: its total time over that of ${methods[0].algorithm.name}, on the instances that both prove.`,
    ],
  };
}
