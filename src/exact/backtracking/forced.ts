// A reduction by contraction: it finds items that share a server in every coloring with a given number of servers.
import { groupBy, range } from '../../model/arrays.js';
import { usersByResource } from '../../model/cliques.js';
import { amountIn, type Core } from '../../model/core.js';
import type { Forced } from '../../model/evidence.js';
import { sweep } from '../../model/timeline.js';

/**
 * An item that is larger than all the room left at the previous maximal clique must take the place of one that has
 * ended since. If those all share a server, it joins them. This turns Theorem 2.2's instances back into graphs.
 * `onForced` gets each such step, for a certificate.
 */
export function forcedGroups(core: Core, servers: number, onForced?: (step: Forced) => void): number[][] {
  // Union-find, with path halving.
  const parent = range(core.size);
  const find = (item: number): number => {
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  };
  for (const [resource, users] of usersByResource(core)) {
    let load = 0;
    let lastEntered = 0;
    let lastAtPeak = 0;
    let roomAtPeak = Infinity;
    let ended: number[] = [];
    sweep(core, users, {
      enter(item) {
        const amount = amountIn(core, item, resource);
        load += amount;
        lastEntered = item;
        const isForced = amount > roomAtPeak && ended.every((other) => find(other) === find(ended[0]));
        if (!isForced) return;
        parent[find(item)] = find(ended[0]);
        onForced?.({
          request: core.request[item] + 1,
          resource: core.resourceName[resource],
          atStartOf: core.request[lastAtPeak] + 1,
        });
      },
      peak() {
        roomAtPeak = servers * core.capacity[resource] - load;
        lastAtPeak = lastEntered;
        ended = [];
      },
      leave(item) {
        load -= amountIn(core, item, resource);
        ended.push(item);
      },
    });
  }
  return [...groupBy(range(core.size), find).values()];
}
