import { builtInFamilyOf } from '../../experiments/summaries/families.js';
import { findingOf } from '../../experiments/summaries/findings.js';
import { isMeasured, type Measured } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { groupBy } from '../../model/arrays.js';
import { PROBLEM_NUMBER } from '../../model/instance.js';
import type { Objective } from '../../objectives/objective.js';
import { showRange, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { OURS_NOTE, showProven } from './findings.js';

function problemOf({ optimum: { facts } }: Measured): string {
  const { problem, d, categoryLimits } = facts;
  const detail =
    problem === 'multidimensional'
      ? `, d = ${d}${categoryLimits ? ', category limits' : ''}`
      : problem === 'weighted' && !categoryLimits
        ? ', no category limits'
        : '';
  return `Problem ${PROBLEM_NUMBER[problem]}${detail}`;
}

const isInThePaper = ({ bounds }: Objective): boolean => bounds.some(({ source }) => source === 'paper');

/** Random, adversarial and proven ratios side by side, where an experiment has instances of both kinds. */
export function overviewTables(summaries: readonly Summary[]): Table[] {
  const generated = summaries.filter(
    ({ figures, rows }) => figures && 'generator' in rows[0].group.source && isInThePaper(rows[0].objective),
  );
  const keyOf = ({ rows, algorithm }: Summary): string =>
    `${problemOf(rows.find(isMeasured)!)}\n${algorithm}`;
  const cells = [...groupBy(generated, keyOf)].sort(([a], [b]) => (a < b ? -1 : 1));
  const lines = cells.flatMap(([key, own]) => {
    const { rows, typical, worstSampled, worstAimed } = findingOf(own);
    if (!typical || !own.some((summary) => builtInFamilyOf(summary.rows[0].group)?.aimedAt)) return [];
    const ratios = [
      showRange(typical, 3),
      showSpan(worstSampled!, 3),
      worstAimed ? showSpan(worstAimed, 3) : '-',
    ];
    return [[...key.split('\n'), ...ratios, showProven(rows, 'paper'), showProven(rows, 'project')]];
  });
  if (lines.length === 0) return [];
  return [
    {
      title: 'Random, adversarial and proven ratios',
      header: [
        'Problem',
        'Algorithm',
        'Random mean',
        'Random worst',
        'Adversarial',
        "The paper's bound",
        'Our bound',
      ],
      rows: lines,
      notes: [
        'Random mean: the lowest and the highest mean of a random family in the tables.',
        'Adversarial: the worst ratio in a family that was built against this algorithm, if the study has one.',
        `Bounds are asymptotic ratios, over the instances' k, h and d. ${OURS_NOTE}`,
      ],
    },
  ];
}
