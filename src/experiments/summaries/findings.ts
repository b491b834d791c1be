// The headline figures. Each is a cell of a table of summaries, or the range of some: nothing is pooled.
import { groupBy } from '../../model/arrays.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';
import type { Span } from '../../statistics/span.js';
import { largestSpan } from '../../statistics/estimate.js';
import { builtInFamilyOf } from './families.js';
import type { Row } from './rows.js';
import type { Summary } from './summary.js';

/** What several summaries of one algorithm say together. */
export interface Finding {
  readonly rows: readonly Row[];
  /** The lowest and the highest mean of a random or real family. */
  readonly typical?: readonly [Span, Span];
  /** The worst ratio in those families. */
  readonly worstSampled?: Span;
  /** The worst ratio in the families that were built against this algorithm. */
  readonly worstAimed?: Span;
  readonly worst?: Span;
  readonly verdict: Verdict;
}

function worstOf(summaries: readonly Summary[]): Span | undefined {
  const spans = summaries.flatMap(({ figures }) => figures?.worst ?? []);
  return spans.length > 0 ? largestSpan(spans) : undefined;
}

export function findingOf(summaries: readonly Summary[]): Finding {
  const sampled = summaries.filter(({ isDeterministic }) => !isDeterministic);
  const means = sampled.flatMap(({ figures }) => figures?.ratio.mean ?? []);
  const isAimed = ({ rows: [{ group, algorithm }] }: Summary): boolean =>
    builtInFamilyOf(group)?.aimedAt?.includes(algorithm.builtIn ?? '') === true;
  return {
    rows: summaries.flatMap(({ rows }) => rows),
    typical:
      means.length === 0
        ? undefined
        : [
            means.reduce((a, b) => (b.lower < a.lower ? b : a)),
            means.reduce((a, b) => (b.upper > a.upper ? b : a)),
          ],
    worstSampled: worstOf(sampled),
    worstAimed: worstOf(summaries.filter(isAimed)),
    worst: worstOf(summaries),
    verdict: worstVerdict(summaries.map(({ verdict }) => verdict)),
  };
}

/** For one table: a finding for each algorithm, and for each theorem that judges it. */
export function findingsOf(summaries: readonly Summary[]): Finding[] {
  const boundsOf = ({ rows }: Summary): string =>
    [...new Set(rows.flatMap(({ bound }) => bound?.id ?? []))].sort().join();
  return [...groupBy(summaries, ({ algorithm }) => algorithm).values()].flatMap((own) =>
    [...groupBy(own, boundsOf).values()].map(findingOf),
  );
}
