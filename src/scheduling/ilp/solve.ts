import type { Control } from '../../exact/control.js';
import { drive } from '../../exact/engine.js';
import type { BackendName } from '../../exact/ilp/backend.js';
import type { Cover } from '../../exact/ilp/model.js';
import { enforceTableauSize } from '../../exact/ilp/program.js';
import { runBackend } from '../../exact/ilp/thread.js';
import { during } from '../../exact/task.js';
import { NO_SERVER } from '../../heuristics/load/room-tree.js';
import { checkColoring } from '../../model/checkers/coloring.js';
import { asScheduled } from '../../model/schedule.js';
import type { MakespanBracket } from '../exact/bracket.js';
import { narrowSchedule } from '../exact/strategy.js';
import { minus, type Tick } from '../ticks.js';
import { toSchedule, type Timetable } from '../workload.js';
import { buildScheduleModel } from './model.js';

/** A back end's bound may pass a whole number by this much, through the error of floats. */
const BOUND_TOLERANCE = 1e-3;

/**
 * Asks a back end for a better schedule, and resolves to a warning if there is one. The model's amounts are rounded
 * down, so its schedule may overload a server. That overload is then forbidden, and the back end is asked again.
 */
export async function scheduleByIlp(
  bracket: MakespanBracket,
  backend: BackendName,
  control: Control,
): Promise<string | undefined> {
  const { workload } = bracket;
  // Rounding errors can make jslp rule out too much, so its bound counts only once our own search has proven it.
  const isTrusted = backend !== 'jslp';
  /** Sets of items that overloaded a server, and may not all run on one at once. */
  const covers: Cover[] = [];
  /** The back end says that no schedule ends by then. */
  let ruledOut: Tick | undefined;
  let hasNewModel = true;

  function takeSchedule(timetable: Timetable): void {
    if (timetable.server.includes(NO_SERVER)) return;
    const { starts, assignment } = toSchedule(workload, timetable);
    const verdict = checkColoring(asScheduled(workload.instance, starts), assignment);
    if (verdict.valid) return bracket.offer(timetable);
    const items = verdict.requests!.map((position) => workload.core.request.indexOf(position - 1));
    covers.push({ items, most: items.length - 1 });
    hasNewModel = true;
  }

  while (hasNewModel && bracket.isOpen && !control.stopped) {
    hasNewModel = false;
    const last = bracket.target;
    const { model, makespans, timetableOf } = buildScheduleModel(workload, bracket.lower, last, covers);
    if (backend === 'jslp') enforceTableauSize(model);

    const failure = await runBackend(backend, model, control, ({ ones, bound = 0 }) => {
      if (ones) takeSchedule(timetableOf(ones));
      if (!(bound >= 1)) return;
      // The objective is no time, but a position in `makespans`, from 1. An infeasible model's is past the end.
      const position = Math.ceil(bound - BOUND_TOLERANCE);
      const leastMakespan = makespans[position - 1];
      ruledOut = leastMakespan === undefined ? last : minus(leastMakespan, workload.one);
      if (isTrusted && ruledOut <= bracket.target)
        bracket.ruleOut(ruledOut, `the ${backend} back end finds no schedule that meets the deadlines`);
    });
    if (failure) return `the ${backend} back end broke down (${failure})`;
  }
  if (ruledOut === undefined) return undefined;
  const isUnconfirmed = (): boolean => bracket.lower <= ruledOut!;
  if (!isTrusted) await drive(during(isUnconfirmed, narrowSchedule(bracket, 1)), control);
  const isRefuted = ruledOut > bracket.target;
  if (!isRefuted) return undefined;
  return `the ${backend} back end ruled out a makespan that a schedule has; its bound is not used`;
}
