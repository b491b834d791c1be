// First-fit, a batch of 32 servers at a time. Whether a server takes an item depends only on the earlier items that
// it took, so one pass over the items that are still waiting fills a batch for good.
import { groupBy } from '../../model/arrays.js';
import type { Rows } from '../../model/cliques.js';
import type { Core } from '../../model/core.js';
import { NO_SERVER } from '../load/room-tree.js';
import { RoomFilter } from './room-filter.js';
import { ALL_SERVERS, BATCH_SIZE, ServerBatch } from './server-batch.js';

/** With fewer items, building the filter costs more than trying every server. */
export const FEWEST_FILTERED = 500;
/** Neighbors in the order are often alike, and then one test turns a whole group of them away. */
const GROUP_SIZE = 32;

/**
 * Fills in `colors`, by item and from 0. Whenever some more items have theirs, it yields how many servers a plain scan
 * would try for them. An item's turn is its place in `order`.
 */
export function* fillBatches(
  core: Core,
  rows: Rows,
  order: readonly number[],
  colors: Int32Array,
): Generator<number, void> {
  /** By group: the turns of the items that have no color yet. */
  const waiting = [...groupBy(order.keys(), (turn) => Math.floor(turn / GROUP_SIZE)).values()];
  const filter = order.length >= FEWEST_FILTERED ? new RoomFilter(core, rows, order, waiting) : undefined;

  function offer(group: number, batch: ServerBatch, firstColor: number): number {
    const turns = waiting[group];
    let tries = 0;
    let refused = 0;
    for (let at = 0; at < turns.length; at++) {
      const turn = turns[at];
      const candidates = filter ? filter.candidates(turn) : ALL_SERVERS;
      const server = candidates === 0 ? NO_SERVER : batch.take(order[turn], candidates);
      if (server === NO_SERVER) {
        turns[refused++] = turn;
        continue;
      }
      for (let slot = 0; slot < core.width; slot++) filter?.add(server, order[turn] * core.width + slot);
      colors[order[turn]] = firstColor + server;
      tries += firstColor + server + 1;
    }
    if (tries === 0) return 0;
    turns.length = refused;
    filter?.setGroup(group, turns);
    return tries;
  }

  for (let firstColor = 0, firstGroup = 0; firstGroup < waiting.length; firstColor += BATCH_SIZE) {
    const batch = new ServerBatch(core, rows);
    for (let group = firstGroup; group < waiting.length; group++) {
      const tries = filter?.refusesGroup(group) ? 0 : offer(group, batch, firstColor);
      if (tries > 0) yield tries;
    }
    while (waiting[firstGroup]?.length === 0) firstGroup++;
    filter?.clear();
  }
}
