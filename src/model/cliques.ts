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

export function constraintRows(core: Core): Rows {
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
export function rowMembers(core: Core, rows: Rows, row: number): number[] {
  const slot = slotOf(core, rows.resource[row]);
  return activeAt(core, rows.time[row]).filter((item) => {
    const cell = item * core.width + slot;
    return rows.from[cell] <= row && row < rows.to[cell];
  });
}
