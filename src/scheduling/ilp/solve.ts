import type { Control } from '../../exact/control.js';
import { drive } from '../../exact/engine.js';
import type { BackendName } from '../../exact/ilp/backend.js';
import type { Cover } from '../../exact/ilp/model.js';
import { runBackend } from '../../exact/ilp/thread.js';
import { during } from '../../exact/task.js';
import { checkColoring } from '../../model/checkers/coloring.js';
import { enforceLimit } from '../../model/limits.js';
import { asScheduled } from '../../model/schedule.js';
import type { MakespanBracket } from '../exact/bracket.js';
import { narrowSchedule } from '../exact/strategy.js';
import { toSchedule, type Tick } from '../workload.js';
import { buildScheduleModel } from './model.js';

/**
 * Asks a back end for a better schedule. As for colorings, amounts are rounded down and each overload is cut off, and
 * what jslp rules out counts only once our own search has. Resolves to a warning, if there is one.
 */
export async function scheduleByIlp(
  standing: MakespanBracket,
  backend: BackendName,
  control: Control,
): Promise<string | undefined> {
  const { workload } = standing;
  const { instance, core, one } = workload;
  const covers: Cover[] = [];
  let claimed: Tick | undefined;
  for (let known = -1; known < covers.length && standing.isOpen && !control.stopped;) {
    known = covers.length;
    const last = standing.toReach;
    const { model, makespans, timetableOf } = buildScheduleModel(workload, standing.lower, last, covers);
    if (backend === 'jslp')
      enforceLimit('denseCells', model.names.length * (model.names.length + model.constraints.length));
    const failure = await runBackend(backend, model, control, ({ ones, bound }) => {
      const timetable = ones && timetableOf(ones);
      if (timetable && !timetable.server.includes(-1)) {
        const { starts, assignment } = toSchedule(workload, timetable);
        const verdict = checkColoring(asScheduled(instance, starts), assignment);
        if (verdict.valid) standing.offer(timetable);
        else
          covers.push({
            items: verdict.requests!.map((position) => core.request.indexOf(position - 1)),
            most: verdict.requests!.length - 1,
          });
      }
      if (bound === undefined || bound < 1) return;
      const level = Math.ceil(bound - 1e-3) - 1;
      claimed = level < makespans.length ? makespans[level] - one : last;
      if (backend !== 'jslp' && claimed <= standing.toReach)
        standing.ruleOut(claimed, `the ${backend} back end finds no schedule that meets the deadlines`);
    });
    if (failure) return `the ${backend} back end broke down (${failure})`;
  }
  if (claimed === undefined) return undefined;
  if (backend === 'jslp')
    await drive(
      during(() => standing.lower <= claimed!, narrowSchedule(standing, 1)),
      control,
    );
  return claimed > standing.toReach
    ? `the ${backend} back end ruled out a makespan that a schedule has; its bound is not used`
    : undefined;
}
