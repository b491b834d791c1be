import { groupBy } from '../../model/arrays.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';
import type { Span } from '../../statistics/span.js';
import { isSingleFile } from '../planning/plan.js';
import { byFamily, estimateRatio, isDeterministic, meanOver } from './families.js';
import { byInstance, isMeasured, provedItself, type Row } from './rows.js';
import { largestSpan, mean, type Estimate } from '../../statistics/estimate.js';

/** One algorithm on one family and size. The figures are over all finished runs, proven or not. */
export interface Summary {
  readonly rows: readonly Row[];
  readonly family: string;
  /** Requests, on average. */
  readonly size?: number;
  readonly algorithm: string;
  readonly isDeterministic: boolean;
  readonly instances: number;
  /** Instances with a finished run. */
  readonly finished: number;
  /** Instances with a proven optimum; for an exact method, those that it proved itself. */
  readonly proven: number;
  readonly verdict: Verdict;
  readonly figures?: {
    readonly ratio: Estimate;
    readonly worst: Span;
    readonly optimalShare: Span;
    readonly seconds: number;
  };
}

function summarizeCell(rows: readonly Row[], family: string, size: number | undefined): Summary {
  const done = rows.filter(isMeasured);
  const ratios = done.map(({ ratio }) => ratio);
  const instances = byInstance(rows);
  const isProven = (row: Row): boolean =>
    row.algorithm.kind === 'exact'
      ? provedItself(row)
      : row.opt !== undefined && row.opt.lower === row.opt.upper;
  return {
    rows,
    family,
    size,
    algorithm: rows[0].algorithm.name,
    isDeterministic: isDeterministic(rows),
    instances: instances.length,
    finished: instances.filter((repeats) => repeats.some(isMeasured)).length,
    proven: instances.filter((repeats) => repeats.every(isProven)).length,
    verdict: worstVerdict(rows.map(({ verdict }) => verdict)),
    figures:
      done.length === 0
        ? undefined
        : {
            ratio: estimateRatio(done),
            worst: largestSpan(ratios),
            optimalShare: meanOver(done, ({ run, opt }) => ({
              lower: Number(run.cost === opt.lower),
              upper: Number(run.cost === opt.upper),
            })),
            seconds: mean(done.map(({ run }) => run.seconds)),
          },
  };
}

/** A family that mixes problems, as a folder may, is split by them. */
function byFamilyAndProblem(rows: readonly Row[]): (readonly [string, Row[]])[] {
  return byFamily(rows).flatMap((own) => {
    const name = own[0].group.family;
    const byProblem = [...groupBy(own, ({ optimum }) => optimum?.facts.problem)];
    if (byProblem.filter(([problem]) => problem).length < 2) return [[name, own] as const];
    return byProblem.map(([problem, part]) => [problem ? `${name} ${problem}` : name, part] as const);
  });
}

export function summarize(rows: readonly Row[]): Summary[] {
  return byFamilyAndProblem(rows).flatMap(([name, family]) => {
    // Files go together by their size, and generated instances by their point of the grid.
    const bySize = groupBy(family, ({ group, optimum }) => (isSingleFile(group) ? optimum?.facts.n : group));
    return [...bySize.values()]
      .map((own) => {
        const sizes = own.flatMap(({ optimum }) => (optimum ? [optimum.facts.n] : []));
        return { own, size: sizes.length > 0 ? Math.round(mean(sizes)) : undefined };
      })
      .sort((a, b) => (a.size ?? 0) - (b.size ?? 0))
      .flatMap(({ own, size }) =>
        [...groupBy(own, ({ algorithm }) => algorithm.name).values()].map((cell) =>
          summarizeCell(cell, name, size),
        ),
      );
  });
}
