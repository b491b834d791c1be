import type { ScaleOptions } from '@observablehq/plot';
import type { Measured } from '../../experiments/summaries/rows.js';
import { largest } from '../../model/arrays.js';
import { approximate } from '../../model/rational.js';
import { asymptoticRatio, evaluate } from '../../ratio-bounds/bound.js';
import type { Span } from '../../statistics/span.js';

/** The reference line for a run: the asymptotic ratio or, for a claimed bound, its value over the optimum. */
export function boundRatio({ bound, optimum: { facts }, opt }: Measured): number | undefined {
  if (!bound || opt.lower === 0) return undefined;
  return asymptoticRatio(bound, facts) ?? approximate(evaluate(bound.formula, facts, opt.lower)) / opt.lower;
}

export const CENTERED = { labelAnchor: 'center', labelArrow: 'none' } as const;

const LOG_TICKS = [1, 1.5, 2, 3, 4, 6, 8, 10, 15, 20, 30, 50, 100, 300, 1e3, 3e3, 1e4, 1e5, 1e6];
const LARGEST_LINEAR = 3;

/** From 1 to the largest value, on a log scale where that is far. */
export function ratioScale(values: readonly number[], what: string): ScaleOptions & { domain: number[] } {
  const top = Math.max(1.05, largest(values));
  const common = { grid: true, ...CENTERED };
  if (top <= LARGEST_LINEAR)
    return { ...common, label: what, ticks: 6, domain: [1 - 0.04 * (top - 1), top + 0.05 * (top - 1)] };
  const ticks = LOG_TICKS.filter((tick) => tick <= 1.08 * top && (top <= 30 || /^[13]0*$/.test(`${tick}`)));
  return {
    ...common,
    type: 'log',
    label: `${what}, log scale`,
    domain: [0.95, 1.08 * top],
    ticks,
    tickFormat: String,
  };
}

/** The least and the largest bound on some runs, if any has one. */
export function boundRange(rows: readonly Measured[]): Span | undefined {
  const values = rows.flatMap((row) => boundRatio(row) ?? []);
  return values.length === 0
    ? undefined
    : { lower: -largest(values.map((value) => -value)), upper: largest(values) };
}

/** Whether a bound can share an axis with ratios up to `top` and leave them most of it. */
export function isNear(bound: number, top: number): boolean {
  return bound - 1 <= 2 * Math.max(0.05, top - 1);
}
