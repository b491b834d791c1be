// Means over the runs of one algorithm on one family. The repeats on an instance count as one, by their mean.
import { toFloat } from '../../model/exact-number.js';
import { estimate, meanSpan, type Estimate, type Observation } from '../../statistics/estimate.js';
import { exactly, type Span } from '../../statistics/span.js';
import { isDeterministic, samplingUnitOf } from './families.js';
import { byInstance, type FinishedRow } from './rows.js';

type Rows = readonly FinishedRow[];

function observationsOf(rows: Rows, valueOf: (row: FinishedRow) => Span): Observation[] {
  return byInstance(rows).map((repeats) => {
    const { lower, upper } = meanSpan(repeats.map(valueOf));
    return { lower, upper, unit: samplingUnitOf(repeats[0]) };
  });
}

/** The mean of a value that may be a bracket. */
export function meanSpanOver(rows: Rows, valueOf: (row: FinishedRow) => Span): Span {
  return meanSpan(observationsOf(rows, valueOf));
}

/** The mean of a figure of the runs. */
export function meanOver(rows: Rows, valueOf: (run: FinishedRow['run']) => number): number {
  return meanSpanOver(rows, ({ run }) => exactly(valueOf(run))).upper;
}

/** A mean with its interval, if the family is a sample. No value can be below `least`. */
function estimateOver(rows: Rows, least: number, valueOf: (row: FinishedRow) => Span): Estimate {
  if (isDeterministic(rows)) return { mean: meanSpanOver(rows, valueOf) };
  return estimate(observationsOf(rows, valueOf), { least });
}

export function estimateRatio(rows: Rows): Estimate {
  return estimateOver(rows, 1, ({ ratio }) => ratio);
}

export function estimateScheduleTime(rows: Rows, time: 'span' | 'meanWait'): Estimate {
  return estimateOver(rows, 0, ({ run }) => exactly(run.schedule![time]));
}

/** Runs that release 0.1.0 stored have no busy time or other usage. */
export const hasUsage = ({ run }: FinishedRow): boolean => run.usage !== undefined;

/** Busy time over its lower bound. That is at least its ratio to the least busy time, which is not known. */
export function estimateBusyOverBound(rows: Rows): Estimate {
  return estimateOver(rows, 1, ({ run }) => {
    const { busyTime, busyTimeBound } = run.usage!;
    // An empty instance has 0 / 0.
    return exactly(toFloat(busyTime) / toFloat(busyTimeBound) || 1);
  });
}
