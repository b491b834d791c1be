// The core is the form of an instance that the solvers work on: all four problems as whole amounts of resources.
import { range } from './arrays.js';
import { toRational, type Exact } from './exact-number.js';
import type { Instance, Request } from './instance.js';
import { add, compareRationals, divide, lcm, reduce, ZERO, type Rational } from './rational.js';
import { exactShare, resourcesOf } from './resources.js';
import { arrivalOrder, timelineOf, type Timeline } from './timeline.js';

/** With capacities up to 2^30, a float holds the sum of all amounts of the largest instance exactly. */
const FINEST = 2n ** 30n;

/**
 * An instance compiled to integers on typed arrays. Its items are requests in on-line order, and item `i` owns the
 * cells `i * width` to `(i + 1) * width - 1`.
 */
export interface Core extends Timeline {
  readonly size: number;
  /** As in `Resources`: each item has `width` slots, of which the first `shared` are common to all. */
  readonly shared: number;
  readonly width: number;
  /** By item: the request's index in the instance. */
  readonly request: Int32Array;
  /** By cell. */
  readonly resource: Int32Array;
  readonly amount: Float64Array;
  /** By resource. */
  readonly capacity: readonly number[];
  readonly resourceName: readonly string[];
  /**
   * 1 if some amounts were too fine and are rounded down, else 0. Rounding down relaxes the instance, so lower bounds
   * stay valid; a load that is within one unit for each item of the capacity needs `fitsExactly`.
   */
  readonly rounding: number;
  /** By resource: whether it is one of those. The amounts of any other are exact. */
  readonly isRounded: readonly boolean[];
  /** The true part of a server that a request takes in a slot. */
  share(request: number, slot: number): Rational;
}

/** Whole amounts for one resource: exact where its shares have a small common denominator. */
function scale(amounts: readonly Exact[], capacity: Rational) {
  // Each different amount is worked out once.
  const units = new Map<Exact, number>();
  for (const amount of amounts) units.set(amount, 0);
  let common = 1n;
  for (const amount of units.keys()) {
    common = lcm(common, reduce(divide(toRational(amount), capacity)).den);
    if (common > FINEST) break;
  }
  const whole = common > FINEST ? FINEST : common;
  for (const amount of units.keys()) {
    const { num, den } = divide(toRational(amount), capacity);
    units.set(amount, Number((num * whole) / den));
  }
  return { units, capacity: Number(whole), rounded: common > FINEST };
}

export function compile(instance: Instance): Core {
  const { requests } = instance;
  const resources = resourcesOf(instance, requests[0]?.weights?.length);
  const { shared, width } = resources;
  const timeline = timelineOf(requests);
  const request = Int32Array.from(arrivalOrder(timeline));
  const size = request.length;
  const resource = new Int32Array(size * width);
  const amount = new Float64Array(size * width);

  const requestOf = (cell: number): Request => requests[request[Math.floor(cell / width)]];

  // The shared resources come first, and then one for each category, in order of first arrival.
  const cellsOf: number[][] = range(size > 0 ? shared : 0).map(() => []);
  const categories = new Map<string | undefined, number>();
  for (let cell = 0; cell < resource.length; cell++) {
    const slot = cell % width;
    const { category } = requestOf(cell);
    if (slot === shared && !categories.has(category)) {
      categories.set(category, cellsOf.length);
      cellsOf.push([]);
    }
    resource[cell] = slot < shared ? slot : categories.get(category)!;
    cellsOf[resource[cell]].push(cell);
  }

  const capacity: number[] = [];
  const resourceName: string[] = [];
  const isRounded: boolean[] = [];
  for (const cells of cellsOf) {
    const slot = cells[0] % width;
    const first = requestOf(cells[0]);
    const exact = cells.map((cell) => resources.amount(requestOf(cell), slot));
    const scaled = scale(exact, toRational(resources.capacity(first, slot)));
    for (let index = 0; index < cells.length; index++) amount[cells[index]] = scaled.units.get(exact[index])!;
    capacity.push(scaled.capacity);
    resourceName.push(resources.name(first, slot));
    isRounded.push(scaled.rounded);
  }

  return {
    size,
    shared,
    width,
    request,
    resource,
    amount,
    capacity,
    resourceName,
    rounding: Number(isRounded.includes(true)),
    isRounded,
    start: new Float64Array(size).map((_, item) => timeline.start[request[item]]),
    end: new Float64Array(size).map((_, item) => timeline.end[request[item]]),
    share: (index, slot) => exactShare(resources, requests[index], slot),
  };
}

/** The core of some items alone, given in ascending order. */
export function restrict(core: Core, items: readonly number[]): Core {
  const { width } = core;
  const source = (cell: number): number => items[Math.floor(cell / width)] * width + (cell % width);
  return {
    ...core,
    size: items.length,
    request: Int32Array.from(items, (item) => core.request[item]),
    start: Float64Array.from(items, (item) => core.start[item]),
    end: Float64Array.from(items, (item) => core.end[item]),
    resource: new Int32Array(items.length * width).map((_, cell) => core.resource[source(cell)]),
    amount: new Float64Array(items.length * width).map((_, cell) => core.amount[source(cell)]),
  };
}

/** The slot in which items hold a resource. All categories share the last. */
export function slotOf(core: Core, resource: number): number {
  return Math.min(resource, core.shared);
}

/** How much an item holds of a resource that it uses. */
export function amountIn(core: Core, item: number, resource: number): number {
  return core.amount[item * core.width + slotOf(core, resource)];
}

/** Whether simultaneous items fit one server in one resource, by their true amounts. */
export function fitsExactly(core: Core, items: Iterable<number>, resource: number): boolean {
  const slot = slotOf(core, resource);
  let load = ZERO;
  for (const item of items)
    if (core.resource[item * core.width + slot] === resource)
      load = add(load, core.share(core.request[item], slot));
  return compareRationals(load, { num: 1n, den: 1n }) <= 0;
}

export function activeAt(core: Core, time: number): number[] {
  const items: number[] = [];
  for (let item = 0; item < core.size && core.start[item] <= time; item++)
    if (core.end[item] > time) items.push(item);
  return items;
}

/** The sum of an item's shares of a server, as an estimate of how hard it is to place. */
export function totalShare(core: Core, item: number): number {
  let total = 0;
  for (let cell = item * core.width; cell < (item + 1) * core.width; cell++)
    total += core.amount[cell] / core.capacity[core.resource[cell]];
  return total;
}

/** Equal for items that hold exactly the same amounts of the same resources. */
export function demandKey(core: Core, item: number): string {
  let key = '';
  for (let slot = 0; slot < core.width; slot++) {
    const cell = item * core.width + slot;
    const share = core.rounding ? core.share(core.request[item], slot) : undefined;
    key += `${core.resource[cell]}:${share ? `${share.num}/${share.den}` : core.amount[cell]} `;
  }
  return key;
}

/** Items as certificates list them: by the positions of their requests in the instance, counted from 1. */
export function requestPositions(core: Core, items: readonly number[]): number[] {
  return items.map((item) => core.request[item] + 1);
}

/** Turns colors by item, counted from 0, into colors by request, counted from 1. */
export function toAssignment(core: Core, colors: ArrayLike<number>): number[] {
  const assignment = new Array<number>(core.size).fill(0);
  for (let item = 0; item < core.size; item++) assignment[core.request[item]] = colors[item] + 1;
  return assignment;
}
