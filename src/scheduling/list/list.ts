// List scheduling: at each release or completion, go through the waiting requests in order of priority, and start
// each on the lowest server where it fits. Filling the servers one after the other gives the same schedule, and lets
// us pass over most of them: a server can only take something if it has gained room, or a newcomer fits it.
import { PresentLoad } from '../../heuristics/load/present-load.js';
import { RoomIndex } from '../../heuristics/load/room-index.js';
import { NO_SERVER } from '../../heuristics/load/room-tree.js';
import { Heap } from '../../model/heap.js';
import { earlier, plus, type Tick } from '../ticks.js';
import type { Timetable, Workload } from '../workload.js';
import { WaitingItems } from './waiting-items.js';

/** `order` has the indices of the requests, the most urgent first. */
export function listSchedule(workload: Workload, order: readonly number[]): Timetable {
  const { core, servers, release, length, horizon, zero } = workload;
  const start = new Array<Tick>(core.size).fill(zero);
  const serverOf = new Array<number>(core.size).fill(NO_SERVER);
  if (core.size === 0) return { start, server: serverOf };

  const rankOfRequest = new Int32Array(core.size);
  for (let rank = 0; rank < order.length; rank++) rankOfRequest[order[rank]] = rank;
  const load = PresentLoad.of(core, servers);
  const index = new RoomIndex(load);
  const waiting = new WaitingItems(core, load);
  /** The running items, by their ends. */
  const running = new Heap<Tick>();
  /** The servers to fill at this instant, and for each of them the newcomers that fit it and no lower one. */
  const toFill = new Heap();
  const newcomersFor = new Array<number[] | undefined>(servers).fill(undefined);

  function markToFill(server: number): void {
    if (newcomersFor[server]) return;
    newcomersFor[server] = [];
    toFill.push(server, server);
  }

  function offerNewcomer(item: number, firstServer: number): void {
    const server = index.lowestFit(item, firstServer);
    if (server === NO_SERVER) return;
    markToFill(server);
    newcomersFor[server]!.push(item);
  }

  function fill(server: number, now: Tick): void {
    for (let item = waiting.take(server); item !== undefined; item = waiting.take(server)) {
      load.add(server, item);
      serverOf[item] = server;
      start[item] = now;
      running.push(plus(now, length[item]), item);
    }
    index.update(server);
    for (const item of newcomersFor[server]!)
      if (serverOf[item] === NO_SERVER) offerNewcomer(item, server + 1);
    newcomersFor[server] = undefined;
  }

  // Items are numbered in order of release.
  let released = 0;
  while (released < core.size || running.size > 0) {
    const nextRelease = released < core.size ? release[released] : horizon;
    const now = running.size > 0 ? earlier(nextRelease, running.leastKey) : nextRelease;
    while (running.size > 0 && running.leastKey === now) {
      const ended = running.pop();
      load.remove(serverOf[ended], ended);
      index.update(serverOf[ended]);
      markToFill(serverOf[ended]);
    }

    const firstNewcomer = released;
    for (; released < core.size && release[released] === now; released++)
      waiting.add(released, rankOfRequest[core.request[released]]);
    if (released - firstNewcomer > servers) {
      for (let server = 0; server < servers; server++) markToFill(server);
    } else {
      for (let item = firstNewcomer; item < released; item++) offerNewcomer(item, 0);
    }

    while (toFill.size > 0) fill(toFill.pop(), now);
  }
  return { start, server: serverOf };
}
