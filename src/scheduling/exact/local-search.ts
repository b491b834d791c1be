// Annealing over orders of the requests. An order becomes a schedule by giving each request its earliest start.
import type { Task } from '../../exact/task.js';
import { range, sum } from '../../model/arrays.js';
import { totalShare } from '../../model/core.js';
import type { Random } from '../../model/random.js';
import { byTick, earlier, later, latenessOf, makespanOf, type Tick, type Timetable } from '../workload.js';
import { Profiles } from './profiles.js';
import type { MakespanBracket } from './bracket.js';

const MOST_CELLS = 2e7;
const NANOSECONDS_PER_STEP = 6;
/** Beside a tick for which all servers are full past the bound. */
const [LATENESS_WEIGHT, MAKESPAN_WEIGHT] = [4, 0.3];
/** In mean lengths. Each cycle of so many steps cools from the first to nothing, and the next is longer. */
const [FIRST_TEMPERATURE, FIRST_CYCLE, CYCLE_GROWTH] = [0.02, 200, 1.5];
/** The share of steps that also push the schedule to its end and back, which closes gaps (Valls, Ballestín and Quintanilla). */
const JUSTIFIED_SHARE = 0.5;

export function* localSearch(standing: MakespanBracket, random: Random): Task {
  const { workload } = standing;
  const { core, servers, release, length, due, horizon, zero } = workload;
  if (2 * core.size * core.capacity.length > MOST_CELLS) return;
  const profiles = new Profiles(workload);
  const items = range(core.size);
  const weights = items.map((item) => totalShare(core, item) / core.width / servers);
  const meanLength = sum(length.map(Number)) / core.size;
  const byStart = ({ start }: Timetable): number[] => items.toSorted((a, b) => byTick(start[a], start[b]));

  /** Of servers that are equally early, an item keeps the one that it had. */
  function decode(order: readonly number[], from: readonly Tick[], preferred: readonly number[]): Timetable {
    const [start, server] = [[...from], [...preferred]];
    profiles.clear();
    for (const item of order) {
      let best = horizon + horizon;
      for (let turn = 0; turn < servers && best > from[item]; turn++) {
        const other = (preferred[item] + turn) % servers;
        const found = profiles.earliest(item, other, from[item], best);
        if (found >= best) continue;
        best = found;
        server[item] = other;
      }
      profiles.add(item, server[item], (start[item] = best));
    }
    return { start, server };
  }

  /** The first pass runs in mirrored time. */
  function justified(timetable: Timetable): Timetable {
    const last = makespanOf(workload, timetable);
    const mirror = ({ start, server }: Timetable): Timetable => ({
      start: start.map((tick, item) => last - tick - length[item]),
      server,
    });
    const latest = mirror(
      decode(
        byStart(mirror(timetable)),
        due.map((tick) => later(zero, last - tick)),
        timetable.server,
      ),
    );
    return decode(byStart(latest), release, latest.server);
  }

  /** What runs past the bound tells schedules of one makespan apart. */
  function costOf(timetable: Timetable): number {
    const limit = earlier(standing.lower, standing.toReach);
    const overhang = sum(
      timetable.start.map((tick, item) => weights[item] * Math.max(0, Number(tick + length[item] - limit))),
    );
    return (
      LATENESS_WEIGHT * latenessOf(workload, timetable) +
      MAKESPAN_WEIGHT * Number(makespanOf(workload, timetable)) +
      overhang
    );
  }

  function neighborOf(timetable: Timetable): Timetable {
    const order = byStart(timetable);
    const late = order.filter((item) => timetable.start[item] + length[item] > due[item]);
    // The makespan is decided near the end.
    const place =
      late.length > 0 && random.float() < 0.5
        ? order.indexOf(random.pick(late))
        : Math.floor(core.size * (1 - random.float() ** 2) * 0.999999);
    const reach = Math.ceil(core.size ** random.float());
    const other = Math.max(0, Math.min(core.size - 1, place + random.int(-reach, reach)));
    const preferred = timetable.server.with(order[place], random.int(0, servers - 1));
    if (random.float() < 0.5) [order[place], order[other]] = [order[other], order[place]];
    else order.splice(other, 0, ...order.splice(place, 1));
    const decoded = decode(order, release, preferred);
    standing.offer(decoded);
    return random.float() < JUSTIFIED_SHARE ? justified(decoded) : decoded;
  }

  for (let cycle = FIRST_CYCLE; ; cycle *= CYCLE_GROWTH) {
    let current = standing.best;
    for (let step = 0; step < cycle; step++) {
      const next = neighborOf(current);
      standing.offer(next);
      const temperature = FIRST_TEMPERATURE * meanLength * (1 - step / cycle);
      if (costOf(next) - costOf(current) <= -temperature * Math.log(random.float())) current = next;
      yield 500 * core.size + NANOSECONDS_PER_STEP * profiles.work;
      profiles.work = 0;
    }
  }
}
