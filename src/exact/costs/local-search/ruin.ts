// Which requests a step of the local search takes off: what a few servers hold around one instant.
import type { Random } from '../../../model/random.js';
import type { ServerLoads } from '../../local-search/server-loads.js';

const MOST_SERVERS = 4;
const MOST_ITEMS = 12;

function serversAround(loads: ServerLoads, seed: number, random: Random): Set<number> {
  const servers = new Set([loads.colors[seed]]);
  const wanted = random.int(2, MOST_SERVERS);
  // Requests that start at about the same time are likely to be on servers that are busy then.
  const reach = 2 * loads.mostServers;
  const nearby = (): number =>
    random.int(Math.max(0, seed - reach), Math.min(loads.demands.size - 1, seed + reach));
  for (let tries = 0; tries < 2 * wanted && servers.size < wanted; tries++)
    servers.add(tries % 2 === 0 ? loads.colors[nearby()] : random.int(0, loads.mostServers - 1));
  return servers;
}

export function itemsToRuin(loads: ServerLoads, random: Random): number[] {
  const { from, to, size, cliques: slices } = loads.demands;
  const seed = random.int(0, size - 1);
  const slice = random.float() < 0.5 ? from[seed] : to[seed] - 1;
  const servers = serversAround(loads, seed, random);
  const items = new Set([seed]);
  const perServer = Math.ceil(random.int(2, MOST_ITEMS) / servers.size);
  for (const server of servers) {
    const enough = items.size + perServer;
    let early = slice;
    let late = slice;
    // Segment by segment, outward from the slice.
    for (let turn = 0; turn < 2 * perServer && items.size < enough; turn++) {
      const at = turn % 2 === 0 ? late : early;
      if (at < 0 || at >= slices) continue;
      const segment = loads.segmentAt(server, at);
      const held = loads.items[segment];
      const first = held.length > 1 ? random.int(0, held.length - 1) : 0;
      for (let index = 0; index < held.length && items.size < enough; index++)
        items.add(held[(first + index) % held.length]);
      early = Math.min(early, loads.start[segment] - 1);
      late = Math.max(late, loads.end[segment]);
    }
  }
  return [...items];
}
