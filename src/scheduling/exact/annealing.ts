// Simulated annealing over orders of the items. An order becomes a schedule by giving each item its earliest start.
import type { Task } from '../../exact/task.js';
import { range, sum } from '../../model/arrays.js';
import { totalShare } from '../../model/core.js';
import type { Random } from '../../model/random.js';
import { compareTicks, earlier, later, minus, plus, type Tick } from '../ticks.js';
import { latenessOf, makespanOf, type Timetable } from '../workload.js';
import type { MakespanBracket } from './bracket.js';
import { RoomOverTime } from './room-over-time.js';

/** Bounds the memory of the profiles. */
const MOST_CELLS = 2e7;
const NANOSECONDS_PER_ITEM = 500;
const NANOSECONDS_PER_STEP = 6;
/** What a tick costs. One for which all servers are full past the lower bound costs 1. */
const LATENESS_WEIGHT = 4;
const MAKESPAN_WEIGHT = 0.3;
/** Each cycle of steps cools from this temperature, in mean lengths, to nothing. The next cycle is longer. */
const FIRST_TEMPERATURE = 0.02;
const FIRST_CYCLE = 200;
const CYCLE_GROWTH = 1.5;
/** The share of steps that also justify their schedule. */
const JUSTIFIED_SHARE = 0.5;

export function* anneal(bracket: MakespanBracket, random: Random): Task {
  const { workload } = bracket;
  const { core, servers, release, length, due, horizon, zero } = workload;
  if (2 * core.size * core.capacity.length > MOST_CELLS) return;
  const profiles = new RoomOverTime(workload);
  const items = range(core.size);
  const shareOfAllServers = items.map((item) => totalShare(core, item) / core.width / servers);
  const meanLength = sum(length.map(Number)) / core.size;
  const byStart = ({ start }: Timetable): number[] =>
    items.toSorted((a, b) => compareTicks(start[a], start[b]));

  /** Starts each item in order as early as it can, from `from` on. Its preferred server wins a tie. */
  function scheduleInOrder(order: number[], from: readonly Tick[], preferred: readonly number[]): Timetable {
    const start = [...from];
    const server = [...preferred];
    profiles.clear();
    for (const item of order) {
      let earliest = plus(horizon, horizon);
      for (let turn = 0; turn < servers && earliest > from[item]; turn++) {
        const other = (preferred[item] + turn) % servers;
        const found = profiles.earliest(item, other, from[item], earliest);
        if (found >= earliest) continue;
        earliest = found;
        server[item] = other;
      }
      start[item] = earliest;
      profiles.add(item, server[item], earliest);
    }
    return { start, server };
  }

  /** Pushes all items to the schedule's end and back, which closes gaps (Valls, Ballestín and Quintanilla). */
  function justify(timetable: Timetable): Timetable {
    const last = makespanOf(workload, timetable);
    // In mirrored time, deadlines are releases, and as early as possible is as late as possible.
    const mirror = ({ start, server }: Timetable): Timetable => ({
      start: start.map((tick, item) => minus(last, plus(tick, length[item]))),
      server,
    });
    const mirroredDue = due.map((tick) => later(zero, minus(last, tick)));
    const latest = mirror(scheduleInOrder(byStart(mirror(timetable)), mirroredDue, timetable.server));
    return scheduleInOrder(byStart(latest), release, latest.server);
  }

  function costOf(timetable: Timetable): number {
    // What runs past the lower bound tells schedules of one makespan apart.
    const limit = earlier(bracket.lower, bracket.target);
    let overhang = 0;
    for (const item of items) {
      const end = plus(timetable.start[item], length[item]);
      if (end > limit) overhang += shareOfAllServers[item] * Number(minus(end, limit));
    }
    const makespan = Number(makespanOf(workload, timetable));
    return LATENESS_WEIGHT * latenessOf(workload, timetable) + MAKESPAN_WEIGHT * makespan + overhang;
  }

  /** The place in `order` of the item to move: a late one, or one near the end, where the makespan is decided. */
  function placeToMove({ start }: Timetable, order: readonly number[]): number {
    const late = order.filter((item) => plus(start[item], length[item]) > due[item]);
    if (late.length > 0 && random.float() < 0.5) return order.indexOf(random.pick(late));
    // The last factor keeps it below the size.
    return Math.floor(core.size * (1 - random.float() ** 2) * 0.999999);
  }

  /** Gives one item a random server, and swaps it with another in the order or moves it there. */
  function neighborOf(timetable: Timetable): Timetable {
    const order = byStart(timetable);
    const place = placeToMove(timetable, order);
    const item = order[place];
    const reach = Math.ceil(core.size ** random.float());
    const newPlace = Math.max(0, Math.min(core.size - 1, place + random.int(-reach, reach)));
    const preferred = timetable.server.with(item, random.int(0, servers - 1));
    if (random.float() < 0.5) {
      order[place] = order[newPlace];
      order[newPlace] = item;
    } else {
      order.splice(place, 1);
      order.splice(newPlace, 0, item);
    }
    const neighbor = scheduleInOrder(order, release, preferred);
    bracket.offer(neighbor);
    return random.float() < JUSTIFIED_SHARE ? justify(neighbor) : neighbor;
  }

  for (let cycle = FIRST_CYCLE; ; cycle *= CYCLE_GROWTH) {
    let current = bracket.best;
    for (let step = 0; step < cycle; step++) {
      const next = neighborOf(current);
      bracket.offer(next);
      const temperature = FIRST_TEMPERATURE * meanLength * (1 - step / cycle);
      if (costOf(next) - costOf(current) <= -temperature * Math.log(random.float())) current = next;
      yield NANOSECONDS_PER_ITEM * core.size + NANOSECONDS_PER_STEP * profiles.work;
      profiles.work = 0;
    }
  }
}
