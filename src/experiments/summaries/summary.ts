// The lines of a table of ratios: one summary for each family, size and algorithm.
import { groupBy } from '../../model/arrays.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';
import { mean, type Estimate } from '../../statistics/estimate.js';
import { isClosed, largestSpan, type Span } from '../../statistics/span.js';
import { isSingleFile } from '../planning/plan.js';
import { provedItself } from './exact-methods.js';
import { byFamily, isDeterministic } from './families.js';
import { estimateRatio, meanSpanOver } from './means.js';
import { byInstance, isFinished, type FinishedRow, type Row } from './rows.js';

/** Over all finished runs, whether their optimum is proven or not. */
interface Statistics {
  readonly ratio: Estimate;
  readonly worst: Span;
  /** The share of the runs that reached the optimum, from 0 to 1. */
  readonly optimalShare: Span;
  readonly meanSeconds: number;
}

/** One algorithm on one family and size. */
export interface Summary {
  readonly rows: readonly Row[];
  /** Those of the rows whose run has finished. */
  readonly finished: readonly FinishedRow[];
  readonly family: string;
  /** Requests, on average. */
  readonly size?: number;
  readonly algorithm: string;
  readonly isDeterministic: boolean;
  readonly instances: number;
  /** Instances with a proven optimum; for an exact method, those that it proved itself. */
  readonly proven: number;
  readonly verdict: Verdict;
  /** Absent if no run has finished. */
  readonly statistics?: Statistics;
}

function statisticsOf(rows: readonly FinishedRow[]): Statistics {
  return {
    ratio: estimateRatio(rows),
    worst: largestSpan(rows.map(({ ratio }) => ratio)),
    // A run at the lower bound is surely optimal, and one at the upper bound may be.
    optimalShare: meanSpanOver(rows, ({ run, opt }) => ({
      lower: Number(run.cost === opt.lower),
      upper: Number(run.cost === opt.upper),
    })),
    meanSeconds: mean(rows.map(({ run }) => run.seconds)),
  };
}

function isProven(row: Row): boolean {
  if (row.algorithm.kind === 'exact') return provedItself(row);
  return row.opt !== undefined && isClosed(row.opt);
}

function summaryOf(rows: readonly Row[], family: string, size: number | undefined): Summary {
  const finished = rows.filter(isFinished);
  const instances = byInstance(rows);
  return {
    rows,
    finished,
    family,
    size,
    algorithm: rows[0].algorithm.name,
    isDeterministic: isDeterministic(rows),
    instances: instances.length,
    proven: instances.filter((repeats) => repeats.every(isProven)).length,
    verdict: worstVerdict(rows.map(({ verdict }) => verdict)),
    statistics: finished.length > 0 ? statisticsOf(finished) : undefined,
  };
}

function meanSize(rows: readonly Row[]): number | undefined {
  const sizes = rows.filter(({ optimum }) => optimum).map(({ optimum }) => optimum!.facts.n);
  return sizes.length > 0 ? Math.round(mean(sizes)) : undefined;
}

function summarizeFamily(rows: readonly Row[], family: string): Summary[] {
  // Files go together by their size, and generated instances by their point of the grid.
  const bySize = groupBy(rows, ({ group, optimum }) => (isSingleFile(group) ? optimum?.facts.n : group));
  const parts = [...bySize.values()].map((part) => ({ part, size: meanSize(part) }));
  parts.sort((a, b) => (a.size ?? 0) - (b.size ?? 0));
  return parts.flatMap(({ part, size }) =>
    [...groupBy(part, ({ algorithm }) => algorithm.name).values()].map((own) => summaryOf(own, family, size)),
  );
}

export function summarize(rows: readonly Row[]): Summary[] {
  return byFamily(rows).flatMap((own) => {
    const { family } = own[0].group;
    // A family that mixes problems, as a folder may, is split by them.
    const byProblem = [...groupBy(own, ({ optimum }) => optimum?.facts.problem)];
    const isMixed = byProblem.filter(([problem]) => problem).length > 1;
    if (!isMixed) return summarizeFamily(own, family);
    return byProblem.flatMap(([problem, part]) =>
      summarizeFamily(part, problem ? `${family} ${problem}` : family),
    );
  });
}

/** Whether it has a mean over random or real instances. */
export const isSampled = ({ statistics, isDeterministic }: Summary): boolean =>
  statistics !== undefined && !isDeterministic;
