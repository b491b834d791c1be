import { SAFE_CAPACITY } from '../../exact/ilp/model.js';
import { writeLp, writeMps } from '../../exact/ilp/write.js';
import { addExact, toFloat } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { validateForSchedule } from '../../model/schedule.js';
import { firstBracket } from '../schedule.js';
import { buildScheduleModel } from './model.js';

/** The model of a valid instance, whose objective is the makespan. `safe` is false if its amounts are rounded down. */
export function exportScheduleModel(
  instance: Instance,
  servers: number,
  format: 'lp' | 'mps',
): { text: string; safe: boolean } {
  validateForSchedule(instance, servers);
  const { workload, lower, lateness, makespan } = firstBracket(instance, servers);
  const last = lateness > 0 ? workload.horizon : makespan;
  const { model, makespans } = buildScheduleModel(workload, lower, last, []);
  const times = makespans.map(workload.timeOf);
  // Each z costs the step from the makespan before it, so the costs add up to the makespan.
  const coefficients = times.map((time, level) => toFloat(addExact(time, times[level - 1] ?? 0, -1)));
  const objective = { ...model.objective, coefficients };
  return {
    text: (format === 'lp' ? writeLp : writeMps)({ ...model, objective }),
    safe: workload.core.capacity.every((units) => units <= SAFE_CAPACITY),
  };
}
