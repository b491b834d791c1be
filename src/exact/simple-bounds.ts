// Lower bounds that need no search: the load at the busiest instant, and requests of which no two fit one server.
import { range } from '../model/arrays.js';
import { usersByResource } from '../model/cliques.js';
import { activeAt, amountIn, fitsExactly, requestPositions, slotOf, totalShare } from '../model/core.js';
import type { Core } from '../model/core.js';
import type { Certificate } from '../model/evidence.js';
import { add, ceil, ZERO } from '../model/rational.js';
import { sweep } from '../model/timeline.js';
import type { Stretch } from './stretch.js';
import type { LowerBound } from './lower-bound.js';
import type { Task } from './task.js';

/** In a clique larger than this, `conflictBound` yields after each item. */
const LARGE_CLIQUE = 500;

/** The highest total weight at any instant, and the items that are active then. */
function peakOf(core: Core, items: readonly number[], weight: (item: number) => number) {
  let load = 0;
  let most = 0;
  let when = NaN;
  sweep(core, items, {
    enter(item) {
      load += weight(item);
    },
    leave(item) {
      load -= weight(item);
    },
    peak(time) {
      if (load <= most) return;
      most = load;
      when = time;
    },
  });
  return { load: most, items: items.filter((item) => core.start[item] <= when && when < core.end[item]) };
}

/** The servers that one resource needs at its peak, and the items at that peak. */
function loadBound(core: Core, resource: number, users: number[]): { bound: number; items: number[] } {
  const capacity = core.capacity[resource];
  const peak = peakOf(core, users, (item) => amountIn(core, item, resource));
  const bound = Number(ceil({ num: BigInt(peak.load), den: BigInt(capacity) }));
  if (!core.rounding) return { bound, items: peak.items };
  // What rounding took off may be just what needs another server, at this instant or at one that seemed as heavy.
  const { load, items } = peakOf(core, users, (item) => amountIn(core, item, resource) + 1);
  if (load <= bound * capacity) return { bound, items: peak.items };
  const shares = items.map((item) => core.share(core.request[item], slotOf(core, resource)));
  const exactBound = Number(ceil(shares.reduce(add, ZERO)));
  return exactBound > bound ? { bound: exactBound, items } : { bound, items: peak.items };
}

function conflictCertificate(core: Core, items: readonly number[]): Certificate {
  return { kind: 'conflict', bound: items.length, requests: requestPositions(core, items) };
}

/** The better of the load bound and the most simultaneous requests that each take over half of one resource. */
export function simpleBound(core: Core): Certificate {
  let best = conflictCertificate(core, core.size > 0 ? [0] : []);
  for (const [resource, users] of usersByResource(core)) {
    if (users.length <= best.bound) continue;
    const { bound, items } = loadBound(core, resource, users);
    if (bound > best.bound) {
      const requests = requestPositions(core, items);
      best = { kind: 'load', bound, requests, resource: core.resourceName[resource] };
    }
    const overHalf = users.filter((item) => 2 * amountIn(core, item, resource) > core.capacity[resource]);
    const conflicting = peakOf(core, overHalf, () => 1).items;
    if (conflicting.length > best.bound) best = conflictCertificate(core, conflicting);
  }
  return best;
}

/** Whether two simultaneous items cannot share a server. */
function conflict(core: Core, a: number, b: number): boolean {
  for (let slot = 0; slot < core.width; slot++) {
    const cellA = a * core.width + slot;
    const cellB = b * core.width + slot;
    const resource = core.resource[cellA];
    if (resource !== core.resource[cellB]) continue;
    const spare = core.capacity[resource] - core.amount[cellA] - core.amount[cellB];
    if (spare < 0) return true;
    const isWithinRounding = spare < 2 * core.rounding;
    if (isWithinRounding && !fitsExactly(core, [a, b], resource)) return true;
  }
  return false;
}

/** Grows a set of pairwise conflicting items in each maximal clique, largest items first. */
export function* conflictBound({ core, cliqueTimes }: Stretch, lower: LowerBound): Task {
  const sizes = range(core.size).map((item) => totalShare(core, item));
  for (const time of cliqueTimes) {
    const chosen: number[] = [];
    const active = activeAt(core, time).sort((a, b) => sizes[b] - sizes[a]);
    for (const item of active) {
      // The latest are the smallest, and so the likeliest to fit beside it.
      const fitting = chosen.findLast((other) => !conflict(core, item, other));
      if (fitting === undefined) chosen.push(item);
      if (active.length > LARGE_CLIQUE) yield 10 * chosen.length;
    }
    lower.raise(conflictCertificate(core, chosen));
    yield 2 * core.size + 200 * active.length;
  }
}
