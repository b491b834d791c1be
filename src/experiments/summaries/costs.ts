// Means of the costs beyond the number of servers.
import { toFloat } from '../../model/exact-number.js';
import type { Usage } from '../../model/usage.js';
import type { Estimate } from '../../statistics/estimate.js';
import { estimateOver, exactly, meanOver } from './families.js';
import type { Measured } from './rows.js';

export const hasCosts = ({ run }: Measured): boolean => run.usage !== undefined;

export function meanCost(rows: readonly Measured[], valueOf: (usage: Usage) => number): number {
  return meanOver(rows, ({ run }) => exactly(valueOf(run.usage!))).upper;
}

/** Busy time over its lower bound. That is at least its ratio to the least busy time, which is not known. */
export function estimateBusyOverBound(rows: readonly Measured[]): Estimate {
  const quotientOf = ({ busyTime, busyTimeBound }: Usage): number =>
    toFloat(busyTime) / toFloat(busyTimeBound) || 1;
  return estimateOver(rows, ({ run }) => exactly(quotientOf(run.usage!)), { least: 1 });
}
