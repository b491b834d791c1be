import type { Task } from '../../exact/task.js';
import { totalShare, demandKey } from '../../model/core.js';
import { byTick, earlier, later, type Tick } from '../workload.js';
import { Memory } from './memory.js';
import { PartialSchedule } from './partial.js';
import type { MakespanBracket } from './bracket.js';

const WORK_BETWEEN_YIELDS = 1e5;

/** Either an item started on a server, or time went on to the next release or completion. */
type Choice =
  | { readonly place: number; readonly server: number }
  | { readonly before: Tick; readonly ended: readonly number[] };

/**
 * Searches the schedules of some items, forward in time. At each event it starts each item on each server, in a fixed
 * order, before it lets the item wait. So the first schedule in that order is the one to keep, and a branch may go if
 * any schedule in it has an earlier one beside it: when an item could start sooner, when a twin or an empty server is
 * passed over, or when a state was reached before in better shape.
 *
 * Returns a makespan by which the items cannot end, or nothing if that would not raise the lower bound.
 */
export function* search(standing: MakespanBracket, subset: readonly number[]): Task<Tick | undefined> {
  const { workload } = standing;
  const { core, servers, release, length, due, horizon, one } = workload;
  const latestStart = (item: number): Tick => earlier(due[item], standing.toReach) - length[item];
  const energyOf = (item: number): number => Number(length[item]) * totalShare(core, item);
  const items = subset.toSorted(
    (a, b) =>
      (standing.lateness > 0 ? byTick(latestStart(a), latestStart(b)) : 0) ||
      energyOf(b) - energyOf(a) ||
      a - b,
  );
  const keys = items.map((item) => `${demandKey(core, item)} ${length[item]}`);
  const twins = items.map((item, place) =>
    items.findLast(
      (other, at) =>
        at < place && keys[at] === keys[place] && release[other] <= release[item] && due[other] <= due[item],
    ),
  );
  const partial = new PartialSchedule(workload, items);
  const memory = new Memory();
  const choices: Choice[] = [];
  /** For each step in time, by place and server: since when a waiting item has had room there, if it has. */
  const roomSince: (Tick | undefined)[][] = [[]];
  let [steps, last, work] = [0, horizon, 0];
  let measures = standing.shares();

  /** Starts the next item that can start, from a place and a server on. */
  function startNext(firstPlace: number, firstServer: number): boolean {
    for (let place = firstPlace; place < items.length; place++) {
      const item = items[place];
      if (partial.server[item] >= 0 || release[item] > partial.now || partial.server[twins[place] ?? -1] < 0)
        continue;
      const firstEmpty = partial.running.findIndex((own) => own.length === 0);
      for (let server = place === firstPlace ? firstServer : 0; server < servers; server++) {
        const isSpare = server > firstEmpty && partial.running[server].length === 0;
        if (
          isSpare ||
          roomSince[steps][place * servers + server] !== undefined ||
          !partial.fits(item, server)
        )
          continue;
        [partial.start[item], partial.server[item]] = [partial.now, server];
        partial.occupy(item);
        partial.waiting--;
        choices.push({ place, server });
        return true;
      }
    }
    return false;
  }

  /** False if nothing is left to wait for, or an item could have run to its end where it waited. */
  function advance(): boolean {
    const { now, running } = partial;
    let next = horizon + one;
    for (const own of running) if (own.length > 0) next = earlier(next, partial.endOf(own[own.length - 1]));
    for (const item of items) if (release[item] > now) next = earlier(next, release[item]);
    if (next > last) return false;
    const since = (roomSince[steps + 1] ??= new Array<undefined>(items.length * servers).fill(undefined));
    for (let place = 0; place < items.length; place++) {
      const item = items[place];
      for (
        let server = 0, cell = place * servers;
        server < servers && partial.server[item] < 0;
        server++, cell++
      ) {
        since[cell] =
          release[item] <= now && partial.fits(item, server) ? (roomSince[steps][cell] ?? now) : undefined;
        if (since[cell] !== undefined && since[cell]! + length[item] <= next) return false;
      }
    }
    const ended: number[] = [];
    for (const own of running)
      while (own.length > 0 && partial.endOf(own[own.length - 1]) === next)
        partial.vacate(ended[ended.push(own[own.length - 1]) - 1]);
    const hasOnlyWaited = 'ended' in (choices.at(-1) ?? {});
    choices.push({ before: now, ended });
    [partial.now, steps] = [next, steps + 1];
    return !partial.isHopeless(last, measures) && !memory.knowsBetter(partial, hasOnlyWaited);
  }

  /** Takes back the last start, and returns where to go on from. */
  function retreat(): { place: number; server: number } | undefined {
    for (let choice; (choice = choices.pop());) {
      if ('ended' in choice) {
        for (const item of choice.ended) partial.occupy(item);
        [partial.now, steps] = [choice.before, steps - 1];
        continue;
      }
      partial.vacate(items[choice.place]);
      partial.server[items[choice.place]] = -1;
      partial.waiting++;
      return { place: choice.place, server: choice.server + 1 };
    }
    return undefined;
  }

  last = standing.toReach;
  for (let from = partial.isHopeless(last, measures) ? undefined : { place: 0, server: 0 }; from;) {
    if (last < standing.lower) return undefined;
    if (startNext(from.place, from.server))
      from = { place: (choices.at(-1) as { place: number }).place + 1, server: 0 };
    else if (partial.waiting > 0) from = advance() ? { place: 0, server: 0 } : retreat();
    else {
      last = earlier(last, items.map((item) => partial.endOf(item)).reduce(later) - one);
      if (items.length === core.size) standing.offer(partial);
      from = retreat();
    }
    if ((work += 100 + (10 + 4 * servers) * items.length) < WORK_BETWEEN_YIELDS) continue;
    yield work;
    [work, last, measures] = [0, earlier(last, standing.toReach), standing.shares()];
  }
  return last;
}
