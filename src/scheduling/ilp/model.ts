// The time-indexed ILP of a schedule. x_r_s_t says that request r starts on server s at the t-th possible start, and
// z_u that the makespan is at least its u-th possible value. The objective is the sum of the z_u.
import { SAFE_CAPACITY, type Cover } from '../../exact/ilp/model.js';
import { Program, times, type IlpModel, type Term } from '../../exact/ilp/program.js';
import { byDecreasing } from '../../heuristics/offline-first-fit.js';
import { NO_SERVER } from '../../heuristics/load/room-tree.js';
import { firstIndex, groupBy, range, sum } from '../../model/arrays.js';
import { totalShare, type Core } from '../../model/core.js';
import { enforceLimit } from '../../model/limits.js';
import { compareTicks, plus, type Tick } from '../ticks.js';
import { earliestEnd, latestStart, type Timetable, type Workload } from '../workload.js';

interface ScheduleModel {
  readonly model: IlpModel;
  /** The makespan if the objective is 1, 2, and so on. The first is the lower bound. The z of `makespans[u]` is variable u. */
  readonly makespans: readonly Tick[];
  /** Reads a solution, given as its variables that are 1. An item that it does not start has `NO_SERVER`. */
  timetableOf(ones: readonly number[]): Timetable;
}

/** One x. `at` is an index of the possible starts. */
interface Start {
  readonly variable: number;
  readonly item: number;
  readonly server: number;
  readonly at: number;
}

const sumOf = (starts: readonly Start[]): Term[] => starts.map(({ variable }) => [variable, 1]);

const firstFrom = (ticks: readonly Tick[], tick: Tick): number =>
  firstIndex(0, ticks.length, (at) => ticks[at] >= tick);
const firstAfter = (ticks: readonly Tick[], tick: Tick): number =>
  firstIndex(0, ticks.length, (at) => ticks[at] > tick);

/** A request starts at a release, or as another ends. So every start is a release plus some lengths. */
function possibleStarts({ release, length }: Workload, last: Tick): Tick[] {
  const starts = new Set(release);
  for (const added of length) {
    for (const start of [...starts]) if (plus(start, added) < last) starts.add(plus(start, added));
    // The starts can double with each length, so a rough size of the model is checked at once.
    enforceLimit('ilpEntries', 10 * starts.size * length.length ** 0.5);
  }
  return [...starts].sort(compareTicks);
}

/** By item: the indices of the instants at which it can start, and end by its deadline and by `last`. */
function startWindows(workload: Workload, instants: readonly Tick[], last: Tick): number[][] {
  const { core, servers, release } = workload;
  const windows = range(core.size).map((item) => {
    const first = firstFrom(instants, release[item]);
    const end = firstAfter(instants, latestStart(workload, item, last));
    const instantsRun = firstFrom(instants, earliestEnd(workload, item)) - first + 1;
    return { first, size: Math.max(0, end - first), instantsRun };
  });
  const entries = sum(windows.map(({ size, instantsRun }) => size * instantsRun));
  enforceLimit('ilpEntries', servers * core.width * entries);
  return windows.map(({ first, size }) => range(size).map((step) => first + step));
}

/** For each resource that some running items use: their load, less the capacity times a z. Amounts are rounded down. */
function loadTerms(core: Core, running: readonly Start[], z: number): [resource: number, terms: Term[]][] {
  const cells = running.flatMap(({ item, variable }) =>
    range(core.width).map((slot) => ({ cell: item * core.width + slot, variable })),
  );
  return [...groupBy(cells, ({ cell }) => core.resource[cell])].map(([resource, held]) => {
    const capacity = Math.min(SAFE_CAPACITY, core.capacity[resource]);
    const amountOf = (cell: number): number =>
      Math.floor((core.amount[cell] * capacity) / core.capacity[resource]);
    const load = held.map(({ cell, variable }): Term => [variable, amountOf(cell)]);
    return [resource, [...load.filter(([, amount]) => amount > 0), [z, -capacity]]];
  });
}

/** The model of the schedules that meet the deadlines and end by `last`. */
export function buildScheduleModel(
  workload: Workload,
  lower: Tick,
  last: Tick,
  covers: readonly Cover[],
): ScheduleModel {
  const { core, servers, release, length } = workload;
  const instants = possibleStarts(workload, last);
  const windows = startWindows(workload, instants, last);
  const endOf = (item: number, at: number): Tick => plus(instants[at], length[item]);
  const ends = windows.flatMap((window, item) => window.map((at) => endOf(item, at)));
  const makespans = [lower, ...new Set(ends.filter((end) => end > lower))].sort(compareTicks);

  const program = new Program();
  const atMostZ = (name: string, terms: Term[], z: number) =>
    program.constrain(name, [...terms, [z, -1]], '<=', 0);

  // The first z is 1, and each other implies the one before it.
  const levels = makespans.map((_, z) => program.variable(`z_${z + 1}`));
  program.constrain('lower_bound', [[0, 1]], '=', 1);
  for (let z = 1; z < makespans.length; z++) atMostZ(`order_${z}`, [[z, 1]], z - 1);

  // Each request starts once, and ends by the makespan. Servers are alike, so the i-th largest needs only the first i.
  const bySize = byDecreasing(core, (item) => totalShare(core, item));
  const starts = bySize.flatMap((item, rank) => {
    const request = core.request[item] + 1;
    const ofItem = windows[item].flatMap((at) => {
      const here = range(Math.min(servers, rank + 1)).map((server): Start => {
        const variable = program.variable(`x_${request}_${server + 1}_${at + 1}`);
        return { variable, item, server, at };
      });
      const z = firstFrom(makespans, endOf(item, at));
      if (z > 0) atMostZ(`end_${request}_${at + 1}`, sumOf(here), z);
      return here;
    });
    // For a request that cannot start at all, -z_1 = 1 leaves the model infeasible.
    program.constrain(`start_${request}`, ofItem.length > 0 ? sumOf(ofItem) : [[0, -1]], '=', 1);
    return ofItem;
  });

  // What runs on a server at an instant fits it, and nothing runs from the makespan on.
  for (const [server, onServer] of groupBy(starts, (start) => start.server)) {
    const runningAt = instants.map((): Start[] => []);
    for (const start of onServer) {
      const end = endOf(start.item, start.at);
      for (let at = start.at; at < instants.length && instants[at] < end; at++) runningAt[at].push(start);
    }
    runningAt.forEach((running, at) => {
      const where = `${server + 1}_${at + 1}`;
      for (const [resource, terms] of loadTerms(core, running, firstAfter(makespans, instants[at])))
        program.constrain(`load_${resource + 1}_${where}`, terms, '<=', 0);
      covers.forEach(({ items, most }, cover) => {
        const terms = sumOf(running.filter(({ item }) => items.includes(item)));
        if (terms.length > most) program.constrain(`cover_${cover + 1}_${where}`, terms, '<=', most);
      });
    });
  }

  function timetableOf(ones: readonly number[]): Timetable {
    const chosen = new Set(ones);
    const timetable = { start: [...release], server: release.map(() => NO_SERVER) };
    for (const { variable, item, server, at } of starts) {
      if (!chosen.has(variable)) continue;
      timetable.start[item] = instants[at];
      timetable.server[item] = server;
    }
    return timetable;
  }

  return { model: program.minimize('makespan', times(1, levels)), makespans, timetableOf };
}
