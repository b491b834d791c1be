// Means of a schedule's figures.
import type { Estimate } from '../../statistics/estimate.js';
import type { ScheduleOutcome } from '../../objectives/objective.js';
import { estimateOver, exactly, meanOver } from './families.js';
import type { Measured } from './rows.js';

type Figure = (schedule: ScheduleOutcome) => number;

export function meanOfSchedules(rows: readonly Measured[], figure: Figure): number {
  return meanOver(rows, ({ run }) => exactly(figure(run.schedule!))).upper;
}

export function estimateSchedule(rows: readonly Measured[], figure: Figure): Estimate {
  return estimateOver(rows, ({ run }) => exactly(figure(run.schedule!)), { least: 0 });
}
