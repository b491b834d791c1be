// How wide the exact methods leave their brackets, and whether those agree with what is known.
import { exactCostIn, exactLowerIn } from '../src/experiments/store/records.js';
import {
  gapOf,
  isRefuted,
  provedItself,
  type MethodRuns,
} from '../src/experiments/summaries/exact-methods.js';
import { isFinished, type FinishedRow } from '../src/experiments/summaries/rows.js';
import { readText } from '../src/formats/text/text.js';
import { largest } from '../src/model/arrays.js';
import { at, InputError } from '../src/model/errors.js';
import { compareExact, parseExact } from '../src/model/exact-number.js';
import { withoutAxis } from '../src/report/figures/trend-series.js';
import type { Table } from '../src/report/table.js';
import { mean } from '../src/statistics/estimate.js';
import type { ExactSpan } from '../src/statistics/span.js';

/** The brackets that are known, by the ends of the instances' paths. */
export type Reference = readonly (ExactSpan & { readonly name: string })[];

export function readReference(file: string): Reference {
  return readText(file, (text) => {
    const [, ...lines] = text.trim().split('\n');
    return lines.map((line, index) =>
      at(`line ${index + 2}`, () => {
        const [name, lower, upper] = line.trim().split(',');
        if (upper === undefined) throw new InputError('expected instance,lower,upper');
        return { name, lower: parseExact(lower), upper: parseExact(upper) };
      }),
    );
  });
}

export function knownOf({ instance }: FinishedRow, reference: Reference): Reference {
  const path = `/${withoutAxis(instance.label, 'gamma')}`;
  return reference.filter(({ name }) => path.endsWith(`/${name}`));
}

/** Whether a run's bracket has no value in common with that of another run, or with the reference's. */
export function isContradicted(row: FinishedRow, reference: Reference): boolean {
  const isApart = ({ lower, upper }: ExactSpan): boolean =>
    compareExact(exactCostIn(row.run), lower) < 0 || compareExact(exactLowerIn(row.run), upper) > 0;
  return isRefuted(row) || knownOf(row, reference).some(isApart);
}

export function widthOf(row: FinishedRow): number {
  const gap = gapOf(row)!;
  return gap === 0 ? 0 : (100 * gap) / row.run.lower!;
}

export function widthsTable(methods: readonly MethodRuns[]): Table {
  const rows = methods.map(({ algorithm, rows: own }) => {
    const widths = own.filter(isFinished).map(widthOf);
    const shown =
      widths.length > 0 ? [mean(widths), largest(widths)].map((width) => width.toFixed(2)) : ['-', '-'];
    return [algorithm.name, `${widths.length}`, `${own.filter(provedItself).length}`, ...shown];
  });
  return {
    title: 'Brackets',
    header: ['Method', 'Results', 'Proved', 'Mean width %', 'Worst width %'],
    rows,
    notes: ["A width is (upper - lower) / lower of the method's own bracket. A proven optimum counts as 0."],
  };
}
