import { byInstance, isMeasured, type Measured } from '../../experiments/summaries/rows.js';
import { estimateSchedule, meanOfSchedules } from '../../experiments/summaries/schedules.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import type { ScheduleOutcome } from '../../objectives/objective.js';
import { toFloat } from '../../model/exact-number.js';
import { showInterval } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';

const FIGURES = ['Makespan', 'Mean wait', '95% CI', 'Longest wait', 'Total completion', 'Late'];

const ANSWERS = [
  { answer: 'yes', header: 'All met', meaning: 'instances on which it missed no deadline' },
  {
    answer: 'no',
    header: 'Impossible',
    meaning:
      'an exact method proved that every schedule misses one; its times there are of the least late that it saw',
  },
];

function cellsOf(rows: readonly Measured[], digits: number): string[] {
  const meanOf = (valueOf: (schedule: ScheduleOutcome) => number, shown = digits): string => {
    const mean = meanOfSchedules(rows, valueOf);
    // Rounding must not turn a short wait into none.
    return mean > 0 && mean < 10 ** -shown ? `${Number(mean.toPrecision(2))}` : mean.toFixed(shown);
  };
  const { interval } = estimateSchedule(rows, ({ meanWait }) => meanWait);
  return [
    meanOf(({ span }) => span),
    meanOf(({ meanWait }) => meanWait),
    interval ? showInterval(interval, digits) : '-',
    meanOf(({ longestWait }) => toFloat(longestWait)),
    meanOf(({ totalCompletion }) => toFloat(totalCompletion)),
    meanOf(({ late }) => late, 2),
  ];
}

export function schedulesTable(title: string, summaries: readonly Summary[]): Table {
  const all = summaries.flatMap(({ rows }) => rows.filter(isMeasured));
  // The unit is the user's, so the digits follow the shortest makespan.
  const shortest = all.reduce((least, { opt }) => Math.min(least, opt.upper || 1), Infinity);
  const digits = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(shortest))));
  const hasDeadlines = all.some(({ optimum }) => optimum.facts.deadlines);
  const hasExact = all.some(({ algorithm }) => algorithm.kind === 'exact');
  const answers = hasDeadlines ? ANSWERS.slice(0, hasExact ? 2 : 1) : [];
  return {
    title: `${title}: makespan and waiting`,
    header: ['Family', 'n', 'Algorithm', 'Instances', ...FIGURES, ...answers.map(({ header }) => header)],
    rows: summaries.map(({ family, size, algorithm, instances, finished, rows }) => {
      const done = rows.filter(isMeasured);
      const countOf = (answer: string): number =>
        byInstance(done).filter((repeats) => repeats.every(({ run }) => run.schedule!.feasible === answer))
          .length;
      return [
        family,
        `${size ?? '-'}`,
        algorithm,
        finished === instances ? `${finished}` : `${finished}/${instances}`,
        ...(finished > 0 ? cellsOf(done, digits) : FIGURES.map(() => '-')),
        ...answers.map(({ answer }) =>
          answer === 'no' && rows[0].algorithm.kind !== 'exact' ? '-' : `${countOf(answer)}`,
        ),
      ];
    }),
    notes: [
      'Each time is a mean over the instances, in their own unit. Makespan and completion count from the earliest release. Late: missed deadlines.',
      `${INTERVAL_NOTE} It is the mean wait's, and holds less often where a few waits are far longer than all others.`,
      ...answers.map(({ header, meaning }) => `${header}: ${meaning}.`),
    ],
  };
}
