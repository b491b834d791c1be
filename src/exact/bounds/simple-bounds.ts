import { range } from '../../model/arrays.js';
import { usersByResource } from '../../model/cliques.js';
import { activeAt, totalShare, fitsExactly, slotOf, type Core } from '../../model/core.js';
import type { Certificate } from '../../model/evidence.js';
import { add, ceil, ZERO } from '../../model/rational.js';
import { sweep } from '../../model/timeline.js';
import { positionsOf, type LowerBound } from '../lower-bound.js';
import type { Stretch } from '../stretch.js';
import type { Task } from '../task.js';

/** The instant at which the weights of the active items add up to the most. */
function peakOf(
  core: Core,
  items: readonly number[],
  weight: (item: number) => number,
): { load: number; items: number[] } {
  let [load, most, when] = [0, 0, NaN];
  sweep(core, items, {
    enter: (item) => (load += weight(item)),
    leave: (item) => (load -= weight(item)),
    peak(time) {
      if (load > most) [most, when] = [load, time];
    },
  });
  return { load: most, items: items.filter((item) => core.start[item] <= when && when < core.end[item]) };
}

/** The better of the load bound and the most simultaneous requests that each take over half of one resource. */
export function simpleBound(core: Core): Certificate {
  const first = positionsOf(core, range(Math.min(1, core.size)));
  let best: Certificate = { kind: 'conflict', bound: first.length, requests: first };
  for (const [resource, users] of usersByResource(core)) {
    if (users.length <= best.bound) continue;
    const capacity = core.capacity[resource];
    const amount = (item: number): number => core.amount[item * core.width + slotOf(core, resource)];
    let heaviest = peakOf(core, users, amount);
    let bound = Number((BigInt(heaviest.load) + BigInt(capacity - 1)) / BigInt(capacity));
    if (core.rounding) {
      // What rounding took off may be just what needs another server, at this instant or at one that seemed as heavy.
      const doubtful = peakOf(core, users, (item) => amount(item) + 1);
      if (doubtful.load > bound * capacity) {
        const shares = doubtful.items.map((item) => core.share(core.request[item], slotOf(core, resource)));
        const exactly = Number(ceil(shares.reduce(add, ZERO)));
        if (exactly > bound) [heaviest, bound] = [doubtful, exactly];
      }
    }
    if (bound > best.bound) {
      best = {
        kind: 'load',
        bound,
        requests: positionsOf(core, heaviest.items),
        resource: core.resourceName[resource],
      };
    }
    const large = peakOf(
      core,
      users.filter((item) => 2 * amount(item) > capacity),
      () => 1,
    ).items;
    if (large.length > best.bound)
      best = { kind: 'conflict', bound: large.length, requests: positionsOf(core, large) };
  }
  return best;
}

/** Whether two simultaneous items cannot share a server. */
export function conflict(core: Core, a: number, b: number): boolean {
  for (let slot = 0; slot < core.width; slot++) {
    const resource = core.resource[a * core.width + slot];
    if (resource !== core.resource[b * core.width + slot]) continue;
    const spare =
      core.capacity[resource] - core.amount[a * core.width + slot] - core.amount[b * core.width + slot];
    if (spare < 0 || (spare < 2 * core.rounding && !fitsExactly(core, [a, b], resource))) return true;
  }
  return false;
}

/** Grows a set of pairwise conflicting items in each maximal clique, largest items first. */
export function* conflictBound({ core, cliqueTimes }: Stretch, lower: LowerBound): Task {
  const bulks = range(core.size).map((item) => totalShare(core, item));
  for (const time of cliqueTimes) {
    const chosen: number[] = [];
    const active = activeAt(core, time).sort((a, b) => bulks[b] - bulks[a]);
    for (const item of active) {
      if (chosen.findLastIndex((other) => !conflict(core, item, other)) < 0) chosen.push(item);
      if (active.length > 500) yield 10 * chosen.length;
    }
    lower.raise({ kind: 'conflict', bound: chosen.length, requests: positionsOf(core, chosen) });
    yield 2 * core.size + 200 * active.length;
  }
}
