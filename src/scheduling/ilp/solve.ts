import type { Control } from '../../exact/control.js';
import { drive } from '../../exact/engine.js';
import type { BackendName } from '../../exact/ilp/backend.js';
import type { Cover } from '../../exact/ilp/model.js';
import { runBackend } from '../../exact/ilp/thread.js';
import { during } from '../../exact/task.js';
import { NO_SERVER } from '../../heuristics/load/room-tree.js';
import { checkColoring } from '../../model/checkers/coloring.js';
import { enforceLimit } from '../../model/limits.js';
import { asScheduled } from '../../model/schedule.js';
import type { MakespanBracket } from '../exact/bracket.js';
import { narrowSchedule } from '../exact/strategy.js';
import { minus, type Tick } from '../ticks.js';
import { toSchedule, type Timetable, type Workload } from '../workload.js';
import { buildScheduleModel } from './model.js';

/** A back end's bound may pass a whole number by this much, through the error of floats. */
const BOUND_TOLERANCE = 1e-3;

/** Some items that overload a server by their true amounts, if a schedule has any. */
function overloadIn(workload: Workload, timetable: Timetable): Cover | undefined {
  const { starts, assignment } = toSchedule(workload, timetable);
  const verdict = checkColoring(asScheduled(workload.instance, starts), assignment);
  if (verdict.valid) return undefined;
  const items = verdict.requests!.map((position) => workload.core.request.indexOf(position - 1));
  return { items, most: items.length - 1 };
}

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
  // What jslp rules out counts only once our own search has ruled it out too.
  const isTrusted = backend !== 'jslp';
  const covers: Cover[] = [];
  /** The back end says that no schedule ends by then. */
  let ruledOut: Tick | undefined;
  let hasNewModel = true;
  while (hasNewModel && bracket.isOpen && !control.stopped) {
    hasNewModel = false;
    const last = bracket.target;
    const { model, makespans, timetableOf } = buildScheduleModel(workload, bracket.lower, last, covers);
    if (backend === 'jslp')
      enforceLimit('denseCells', model.names.length * (model.names.length + model.constraints.length));

    const takeSchedule = (timetable: Timetable): void => {
      if (timetable.server.includes(NO_SERVER)) return;
      const overload = overloadIn(workload, timetable);
      if (!overload) return bracket.offer(timetable);
      covers.push(overload);
      hasNewModel = true;
    };
    const takeBound = (bound: number): void => {
      const leastObjective = Math.ceil(bound - BOUND_TOLERANCE);
      ruledOut =
        leastObjective <= makespans.length ? minus(makespans[leastObjective - 1], workload.one) : last;
      if (isTrusted && ruledOut <= bracket.target)
        bracket.ruleOut(ruledOut, `the ${backend} back end finds no schedule that meets the deadlines`);
    };
    const failure = await runBackend(backend, model, control, ({ ones, bound }) => {
      if (ones) takeSchedule(timetableOf(ones));
      if (bound !== undefined && bound >= 1) takeBound(bound);
    });
    if (failure) return `the ${backend} back end broke down (${failure})`;
  }
  if (ruledOut === undefined) return undefined;
  const isUnconfirmed = (): boolean => bracket.lower <= ruledOut!;
  if (!isTrusted) await drive(during(isUnconfirmed, narrowSchedule(bracket, 1)), control);
  if (ruledOut <= bracket.target) return undefined;
  return `the ${backend} back end ruled out a makespan that a schedule has; its bound is not used`;
}
