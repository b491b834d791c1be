// The lines of the table "Findings", which opens a report. Each number is one of a summary: nothing is pooled.
import { bestBy, groupBy } from '../../model/arrays.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';
import { largestSpan, type Span } from '../../statistics/span.js';
import { builtInGeneratorOf } from './families.js';
import type { Row } from './rows.js';
import { isSampled, type Summary } from './summary.js';

/** The typical and the worst ratios of one algorithm, over several families and sizes. */
export interface Finding {
  readonly rows: readonly Row[];
  /** The lowest and the highest mean of a random or real family. */
  readonly typical?: { readonly lowest: Span; readonly highest: Span };
  /** The worst ratio in those families. */
  readonly worstSampled?: Span;
  /** The worst ratio in the families that were built against this algorithm. */
  readonly worstAdversarial?: Span;
  readonly worst?: Span;
  readonly verdict: Verdict;
}

/** A finding, with the title of the table that it sums up. */
export type TableFinding = Finding & { readonly table: string };

function worstOf(summaries: readonly Summary[]): Span | undefined {
  const ratios = summaries.flatMap(({ statistics }) => statistics?.worst ?? []);
  return ratios.length > 0 ? largestSpan(ratios) : undefined;
}

function typicalOf(sampled: readonly Summary[]): Finding['typical'] {
  if (sampled.length === 0) return undefined;
  const means = sampled.map(({ statistics }) => statistics!.ratio.mean);
  return { lowest: bestBy(means, ({ lower }) => -lower), highest: bestBy(means, ({ upper }) => upper) };
}

function isBuiltAgainstAlgorithm({ rows: [{ group, algorithm }] }: Summary): boolean {
  const targets = builtInGeneratorOf(group)?.aimedAt ?? [];
  return algorithm.builtIn !== undefined && targets.includes(algorithm.builtIn);
}

export function findingOf(summaries: readonly Summary[]): Finding {
  const sampled = summaries.filter(isSampled);
  return {
    rows: summaries.flatMap(({ rows }) => rows),
    typical: typicalOf(sampled),
    worstSampled: worstOf(sampled),
    worstAdversarial: worstOf(summaries.filter(isBuiltAgainstAlgorithm)),
    worst: worstOf(summaries),
    verdict: worstVerdict(summaries.map(({ verdict }) => verdict)),
  };
}

/** For one table: a finding for each algorithm, and for each theorem that judges it. */
export function findingsOf(table: string, summaries: readonly Summary[]): TableFinding[] {
  const theoremsOf = ({ rows }: Summary): string =>
    [...new Set(rows.map(({ bounds }) => bounds.shown?.id))].filter(Boolean).sort().join();
  const byAlgorithm = [...groupBy(summaries, ({ algorithm }) => algorithm).values()];
  const parts = byAlgorithm.flatMap((own) => [...groupBy(own, theoremsOf).values()]);
  return parts.map((part) => ({ table, ...findingOf(part) }));
}
