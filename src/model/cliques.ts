// The capacity constraints of an instance. Loads peak at the maximal cliques of the interval graph, so only those count.
import { activeAt, slotOf, type Core } from './core.js';
import { sweep } from './timeline.js';

/**
 * The constraints that can bind. A row is one resource at one maximal clique of the items that use it; a row whose
 * items fit one server together is dropped. The rows of a resource are consecutive and in order of time.
 */
export interface Rows {
  readonly count: number;
  /** By row: its resource, the instant of its clique, what one server has, and what its items hold together. */
  readonly resource: Int32Array;
  readonly time: Float64Array;
  readonly capacity: Float64Array;
  readonly total: Float64Array;
  /** By cell: its amount counts in the rows `from` to `to - 1`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** For each resource in use, the items that may hold some of it, in order of start. */
export function usersByResource(core: Core): Map<number, number[]> {
  const users = new Map<number, number[]>();
  for (let cell = 0; cell < core.resource.length; cell++) {
    if (core.amount[cell] + core.rounding === 0) continue;
    const item = Math.floor(cell / core.width);
    const list = users.get(core.resource[cell]);
    if (list) list.push(item);
    else users.set(core.resource[cell], [item]);
  }
  return users;
}

export function rowsOf(core: Core): Rows {
  const { width, amount, rounding } = core;
  const resources: number[] = [];
  const times: number[] = [];
  const totals: number[] = [];
  const from = new Int32Array(amount.length);
  const to = new Int32Array(amount.length);
  for (const [resource, users] of usersByResource(core)) {
    const slot = slotOf(core, resource);
    let load = 0;
    let active = 0;
    sweep(core, users, {
      enter(item) {
        from[item * width + slot] = times.length;
        load += amount[item * width + slot];
        active++;
      },
      peak(time) {
        if (load + active * rounding <= core.capacity[resource]) return;
        resources.push(resource);
        times.push(time);
        totals.push(load);
      },
      leave(item) {
        to[item * width + slot] = times.length;
        load -= amount[item * width + slot];
        active--;
      },
    });
  }
  return {
    count: times.length,
    resource: Int32Array.from(resources),
    time: Float64Array.from(times),
    capacity: Float64Array.from(resources, (resource) => core.capacity[resource]),
    total: Float64Array.from(totals),
    from,
    to,
  };
}

/** The items that load a row. */
export function membersOf(core: Core, rows: Rows, row: number): number[] {
  const slot = slotOf(core, rows.resource[row]);
  return activeAt(core, rows.time[row]).filter((item) => {
    const cell = item * core.width + slot;
    return rows.from[cell] <= row && row < rows.to[cell];
  });
}

const MOST_CACHED_NEIGHBORS = 2e7;

/** The other items that overlap an item in time, worked out on first use. */
export function neighborFinder(core: Core): (item: number) => Int32Array {
  const cache = new Array<Int32Array | undefined>(core.size).fill(undefined);
  // The latest end so far tells how far back an overlapping item can lie.
  const reach = core.end.slice();
  for (let item = 1; item < core.size; item++) reach[item] = Math.max(reach[item], reach[item - 1]);
  let cached = 0;
  return (item) => {
    const known = cache[item];
    if (known) return known;
    const found: number[] = [];
    for (let other = item - 1; other >= 0 && reach[other] > core.start[item]; other--) {
      if (core.end[other] > core.start[item]) found.push(other);
    }
    for (let other = item + 1; other < core.size && core.start[other] < core.end[item]; other++)
      found.push(other);
    const neighbors = Int32Array.from(found);
    cached += found.length;
    if (cached <= MOST_CACHED_NEIGHBORS) cache[item] = neighbors;
    return neighbors;
  };
}
