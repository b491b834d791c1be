import { mean } from '../../statistics/estimate.js';
import { gapOf, type Contestant } from '../../experiments/summaries/exact-methods.js';
import { byFamily } from '../../experiments/summaries/families.js';
import { provedItself, type Row } from '../../experiments/summaries/rows.js';
import { groupBy, largest, sum } from '../../model/arrays.js';
import { isCertificateKind } from '../../model/evidence.js';
import type { Table } from '../table.js';

const FACTORS = [1, 2, 10, 100];

function lineOf(family: string, rows: readonly Row[]): string[] {
  const gaps = rows.flatMap((row) => gapOf(row) ?? []);
  const seconds = rows.flatMap(({ run }) => run?.seconds ?? []).sort((a, b) => a - b);
  const median = (seconds[seconds.length >> 1] + seconds[(seconds.length - 1) >> 1]) / 2;
  const hasGaps = gaps.length > 0 && gaps.length === seconds.length;
  return [
    family,
    rows[0].algorithm.name,
    `${rows.length}`,
    `${rows.filter(provedItself).length}`,
    `${rows.filter((row) => provedItself(row) && isCertificateKind(row.run!.evidence)).length}`,
    `${rows.length - seconds.length}`,
    ...(hasGaps ? [mean(gaps).toFixed(2), `${largest(gaps)}`] : ['-', '-']),
    ...(seconds.length > 0 ? [median.toFixed(3), sum(seconds).toFixed(2)] : ['-', '-']),
  ];
}

export function exactMethodsTable(
  title: string,
  contestants: readonly Contestant[],
  timeLimit: number,
): Table {
  const families = byFamily(contestants.flatMap(({ rows }) => rows));
  const lines = families.flatMap((own) =>
    [...groupBy(own, ({ algorithm }) => algorithm).values()].map((rows) => lineOf(own[0].group.family, rows)),
  );
  return {
    title: `${title}: exact methods`,
    header: [
      'Family',
      'Method',
      'Instances',
      'Proved',
      'Certified',
      'No result',
      'Mean gap',
      'Largest gap',
      'Median seconds',
      'Total seconds',
    ],
    rows: [...lines, ...(families.length > 1 ? contestants.map(({ rows }) => lineOf('all', rows)) : [])],
    notes: [
      contestants[0].rows[0].objective.wording.provedNote(timeLimit),
      'Gaps and times are over the runs with a result, those that reached the time limit included.',
    ],
  };
}

export function profileTable(title: string, contestants: readonly Contestant[]): Table {
  const proofsOf = ({ rows }: Contestant): Map<string, number> =>
    new Map(rows.filter(provedItself).map(({ instance, run }) => [instance.key, run!.seconds]));
  const [first] = contestants;
  const firsts = proofsOf(first);
  return {
    title: `${title}: performance profile`,
    header: ['Method', ...FACTORS.map((factor) => `${factor}x`), 'Both prove', 'Time ratio'],
    rows: contestants.map((contestant) => {
      const both = [...proofsOf(contestant)].filter(([key]) => firsts.has(key));
      const ratio = sum(both.map(([, seconds]) => seconds)) / sum(both.map(([key]) => firsts.get(key)!));
      return [
        contestant.algorithm.name,
        ...FACTORS.map((factor) => `${contestant.factors.filter((own) => own <= factor).length}`),
        `${both.length}`,
        Number.isFinite(ratio) ? ratio.toFixed(1) : '-',
      ];
    }),
    notes: [
      "2x: the optima proven within twice the fastest method's time. A run under a millisecond counts as one.",
      `Time ratio: its total time over that of ${first.algorithm.name}, on the instances that both prove.`,
    ],
  };
}
