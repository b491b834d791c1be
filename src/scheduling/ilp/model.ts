import { SAFE_CAPACITY, type Constraint, type Cover, type IlpModel } from '../../exact/ilp/model.js';
import { firstIndex, groupBy, range, sum } from '../../model/arrays.js';
import { totalShare } from '../../model/core.js';
import { enforceLimit } from '../../model/limits.js';
import { byTick, earlier, type Tick, type Timetable, type Workload } from '../workload.js';

/** A request starts at a release, or as another ends. So every start is a release plus some lengths. */
function possibleStarts({ release, length }: Workload, last: Tick): Tick[] {
  const starts = new Set(release);
  for (const own of length) {
    for (const start of [...starts]) if (start + own < last) starts.add(start + own);
    enforceLimit('ilpEntries', 10 * starts.size * length.length ** 0.5);
  }
  return [...starts].sort(byTick);
}

export interface ScheduleModel {
  readonly model: IlpModel;
  /** The makespan if the objective is 1, 2, and so on. The first is the lower bound. */
  readonly makespans: readonly Tick[];
  timetableOf(ones: readonly number[]): Timetable;
}

/**
 * The time-indexed model of the schedules that meet the deadlines and end by `last`. x_r_s_t says that request r starts
 * on server s at the t-th possible start, and z_u that the makespan is at least its u-th possible value.
 */
export function buildScheduleModel(
  workload: Workload,
  lower: Tick,
  last: Tick,
  covers: readonly Cover[],
): ScheduleModel {
  const { core, servers, release, length, due } = workload;
  const instants = possibleStarts(workload, last);
  const after = (list: readonly Tick[], tick: Tick): number =>
    firstIndex(0, list.length, (at) => list[at] > tick);
  const from = (tick: Tick): number => firstIndex(0, instants.length, (at) => instants[at] >= tick);
  const windows = range(core.size).map((item) => [
    from(release[item]),
    after(instants, earlier(due[item], last) - length[item]),
  ]);
  const spans = windows.map(
    ([first, end], item) => Math.max(0, end - first) * (from(release[item] + length[item]) - first + 1),
  );
  enforceLimit('ilpEntries', servers * core.width * sum(spans));
  const startsOf = windows.map(([first, end]) => range(Math.max(0, end - first)).map((at) => first + at));
  const ends = startsOf.flatMap((starts, item) => starts.map((at) => instants[at] + length[item]));
  const makespans = [lower, ...new Set(ends.filter((end) => end > lower))].sort(byTick);
  const levelOf = (end: Tick): number => firstIndex(0, makespans.length, (at) => makespans[at] >= end);

  const names = makespans.map((_, level) => `z_${level + 1}`);
  const constraints: Constraint[] = [];
  const require = (
    name: string,
    terms: readonly (readonly number[])[],
    sense: Constraint['sense'],
    limit: number,
  ): void =>
    void constraints.push({
      name,
      variables: terms.map(([variable]) => variable),
      coefficients: terms.map(([, factor]) => factor),
      sense,
      limit,
    });
  require('lower_bound', [[0, 1]], '=', 1);
  for (let level = 1; level < makespans.length; level++)
    require(`order_${level}`, [
      [level, 1],
      [level - 1, -1],
    ], '<=', 0);

  // Servers are alike, so the i-th largest request needs only the first i.
  const bySize = range(core.size).sort((a, b) => totalShare(core, b) - totalShare(core, a));
  const choices = bySize.flatMap((item, rank) => {
    const request = core.request[item] + 1;
    const own = startsOf[item].flatMap((at) => {
      const here = range(Math.min(servers, rank + 1)).map((server) => ({
        item,
        server,
        at,
        variable: names.push(`x_${request}_${server + 1}_${at + 1}`) - 1,
      }));
      const level = levelOf(instants[at] + length[item]);
      if (level > 0)
        require(`end_${request}_${at + 1}`, [
          ...here.map(({ variable }) => [variable, 1]),
          [level, -1],
        ], '<=', 0);
      return here;
    });
    // A request with no start at all leaves the model infeasible.
    require(`start_${request}`, own.length > 0
      ? own.map(({ variable }) => [variable, 1])
      : [[0, -1]], '=', 1);
    return own;
  });

  for (const [server, own] of groupBy(choices, (choice) => choice.server)) {
    const runningAt = instants.map((): typeof own => []);
    for (const choice of own)
      for (let at = choice.at; instants[at] < instants[choice.at] + length[choice.item]; at++)
        runningAt[at].push(choice);
    runningAt.forEach((running, at) => {
      const cells = running.flatMap(({ item, variable }) =>
        range(core.width).map((slot) => ({ cell: item * core.width + slot, variable })),
      );
      for (const [resource, held] of groupBy(cells, ({ cell }) => core.resource[cell])) {
        const capacity = Math.min(SAFE_CAPACITY, core.capacity[resource]);
        const terms = held.map(({ cell, variable }) => [
          variable,
          Math.floor((core.amount[cell] * capacity) / core.capacity[resource]),
        ]);
        require(`load_${resource + 1}_${server + 1}_${at + 1}`, [
          ...terms.filter(([, amount]) => amount > 0),
          [after(makespans, instants[at]), -capacity],
        ], '<=', 0);
      }
      covers.forEach(({ items, most }, index) => {
        const terms = running.filter(({ item }) => items.includes(item)).map(({ variable }) => [variable, 1]);
        if (terms.length > most) require(`cover_${index + 1}_${server + 1}_${at + 1}`, terms, '<=', most);
      });
    });
  }

  return {
    model: { counted: makespans.length, names, constraints },
    makespans,
    timetableOf(ones) {
      const [start, server, chosen] = [[...release], release.map(() => -1), new Set(ones)];
      for (const choice of choices)
        if (chosen.has(choice.variable))
          [start[choice.item], server[choice.item]] = [instants[choice.at], choice.server];
      return { start, server };
    },
  };
}
