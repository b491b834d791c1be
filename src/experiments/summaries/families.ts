// Which rows may be taken together, and which of them are independent.
import { GENERATORS } from '../../generators/index.js';
import type { BuiltInGenerator } from '../../generators/generator.js';
import { groupBy } from '../../model/arrays.js';
import type { Span } from '../../statistics/span.js';
import type { Group } from '../planning/plan.js';
import {
  estimate,
  meanSpan,
  type Estimate,
  type Observation,
  type Range,
} from '../../statistics/estimate.js';
import { byInstance, type Measured, type Row } from './rows.js';

export function builtInFamilyOf({ source }: Group): BuiltInGenerator | undefined {
  return 'generator' in source ? GENERATORS.find(({ name }) => name === source.generator) : undefined;
}

/** Rows by family. Two generators stay apart, even under one name. */
export function byFamily<T extends Row>(rows: readonly T[]): T[][] {
  const keyOf = ({ group: { family, source } }: T): string =>
    `${family}\n${'generator' in source ? source.generator : ''}`;
  return [...groupBy(rows, keyOf).values()];
}

/** Whether every seed makes the same instance. Such a family is no sample of anything. */
export function isDeterministic(rows: readonly Row[]): boolean {
  return [...groupBy(rows, ({ group }) => group)].every(([group, own]) => {
    if ('file' in group.source) return false;
    const family = builtInFamilyOf(group);
    if (family)
      return (
        family.aimedAt !== undefined ||
        (family.files ?? []).some((key) => group.source.options[key as never] !== undefined)
      );
    const contents = new Map(own.map(({ instance, optimum }) => [instance.seed, optimum?.content]));
    return (
      contents.size > 1 && new Set(contents.values()).size === 1 && own[0].optimum?.content !== undefined
    );
  });
}

/** Points of a grid that share a seed share their random numbers, so the seed is the unit. Each file or window is its own. */
export function unitOf({ group, instance }: Row): string {
  return 'file' in group.source ? instance.key : `${instance.seed}`;
}

export const exactly = (value: number): Span => ({ lower: value, upper: value });

/** The repeats on an instance count as one, by their mean. */
function observationsOf(rows: readonly Measured[], valueOf: (row: Measured) => Span): Observation[] {
  return byInstance(rows).map((repeats) => ({ ...meanSpan(repeats.map(valueOf)), unit: unitOf(repeats[0]) }));
}

/** A mean over the instances of one family. */
export function meanOver(rows: readonly Measured[], valueOf: (row: Measured) => Span): Span {
  return meanSpan(observationsOf(rows, valueOf));
}

/** That mean with its interval, if the family is a sample. */
export function estimateOver(
  rows: readonly Measured[],
  valueOf: (row: Measured) => Span,
  range: Range,
): Estimate {
  if (isDeterministic(rows)) return { mean: meanOver(rows, valueOf) };
  return estimate(observationsOf(rows, valueOf), range);
}

/** The mean ratio of one algorithm on rows of one family. */
export function estimateRatio(rows: readonly Measured[]): Estimate {
  return estimateOver(rows, ({ ratio }) => ratio, { least: 1 });
}
