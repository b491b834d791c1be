// Random, adversarial and proven ratios side by side, for each problem on which a study has both kinds of instance.
import { builtInGeneratorOf, generatorNameOf } from '../../experiments/summaries/families.js';
import { findingOf, type Finding } from '../../experiments/summaries/findings.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { groupBy } from '../../model/arrays.js';
import { PROBLEM_NUMBER } from '../../model/instance.js';
import { showBounds, showRange } from '../numbers.js';
import type { Table } from '../table.js';
import { OURS_NOTE } from '../wording.js';
import { RATIO_DIGITS, spanCell, tabulate, type ColumnsOf } from './columns.js';

const COLUMNS: ColumnsOf<Finding & { problem: string }> = {
  Problem: ({ problem }) => problem,
  Algorithm: ({ rows }) => rows[0].algorithm.name,
  'Random mean': ({ typical }) => showRange(typical!, RATIO_DIGITS),
  'Random worst': ({ worstSampled }) => spanCell(worstSampled),
  Adversarial: ({ worstAdversarial }) => spanCell(worstAdversarial),
  "The paper's bound": ({ rows }) => showBounds(rows, 'paper'),
  'Our bound': ({ rows }) => showBounds(rows, 'ours'),
};

const NOTES = [
  'Random mean: the lowest and the highest mean of a random family in the tables.',
  'Adversarial: the worst ratio in a family that was built against this algorithm, if the study has one.',
  `Bounds are asymptotic ratios, over the instances' k, h and d. ${OURS_NOTE}`,
];

function problemOf({ finished }: Summary): string {
  const { problem, d, categoryLimits } = finished[0].optimum.facts;
  const name = `Problem ${PROBLEM_NUMBER[problem]}`;
  if (problem === 'multidimensional') return `${name}, d = ${d}${categoryLimits ? ', category limits' : ''}`;
  return problem === 'weighted' && !categoryLimits ? `${name}, no category limits` : name;
}

function belongsInOverview({ finished, rows: [{ group, objective }] }: Summary): boolean {
  const isInThePaper = objective.bounds.some(({ source }) => source === 'paper');
  return finished.length > 0 && generatorNameOf(group) !== undefined && isInThePaper;
}

const isAdversarial = ({ rows }: Summary): boolean =>
  builtInGeneratorOf(rows[0].group)?.aimedAt !== undefined;

export function overviewTable(summaries: readonly Summary[]): Table {
  const keyOf = (summary: Summary): string => `${problemOf(summary)}\n${summary.algorithm}`;
  const groups = groupBy(summaries.filter(belongsInOverview), keyOf);
  const findings = [...groups.keys()]
    .sort()
    .map((key) => groups.get(key)!)
    .filter((own) => own.some(isAdversarial))
    .map((own) => ({ problem: problemOf(own[0]), ...findingOf(own) }))
    .filter(({ typical }) => typical);
  return {
    title: 'Random, adversarial and proven ratios',
    ...tabulate(findings, COLUMNS),
    notes: [...NOTES],
  };
}
