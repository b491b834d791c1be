// The assignment model of a coloring: the parts that all objectives share, and the whole for the fewest servers.
import { byDecreasing } from '../../heuristics/offline-first-fit.js';
import { bestBy, range, sum } from '../../model/arrays.js';
import { rowMembers, type Rows } from '../../model/cliques.js';
import { activeAt, amountIn, fitsExactly, slotOf, totalShare, type Core } from '../../model/core.js';
import { enforceLimit } from '../../model/limits.js';
import { compareRationals, type Rational } from '../../model/rational.js';
import { Program, times, type IlpModel, type Term } from './program.js';

/** At most `most` of the items share a server. This cuts off overloads that rounded amounts would allow. */
export interface Cover {
  readonly items: readonly number[];
  readonly most: number;
}

/** Solvers accept an overload of about 1e-6 of a row, so one unit must be well above that. */
export const SAFE_CAPACITY = 100_000;

/** What an item holds of a resource, rounded down to a capacity of at most `finest`. */
export function coarseAmount(core: Core, item: number, resource: number, finest: number): number {
  const amount = amountIn(core, item, resource);
  if (core.capacity[resource] <= finest) return amount;
  return Number((BigInt(amount) * BigInt(finest)) / BigInt(core.capacity[resource]));
}

/** Forbids a set that overloads a resource, and with it every set that swaps in requests at least as large. */
export function coverOf(core: Core, overloaded: readonly number[], resource: number): Cover {
  const slot = slotOf(core, resource);
  const share = (item: number): Rational => core.share(core.request[item], slot);
  const set = overloaded.toSorted((a, b) => compareRationals(share(b), share(a)));
  while (!fitsExactly(core, set.slice(0, -1), resource)) set.pop();
  const lastToStart = bestBy(set, (item) => core.start[item]);
  const isLarger = (item: number): boolean =>
    core.resource[item * core.width + slot] === resource && compareRationals(share(item), share(set[0])) >= 0;
  const larger = activeAt(core, core.start[lastToStart]).filter(isLarger);
  return { items: [...new Set([...set, ...larger])].sort((a, b) => a - b), most: set.length - 1 };
}

export function enforceModelSize(core: Core, rows: Rows, servers: number): void {
  enforceLimit('ilpEntries', servers * (core.size + sum(rows.to) - sum(rows.from)));
}

/** At most `capacity` of these items' amounts fit one server. */
export interface Load {
  readonly items: readonly number[];
  readonly amounts: readonly number[];
  readonly capacity: number;
}

export function coverAsLoad({ items, most }: Cover): Load {
  return { items, amounts: items.map(() => 1), capacity: most };
}

/** The load of simultaneous users of a resource, rounded down to a capacity of at most `finest`. */
export function coarseLoad(core: Core, users: readonly number[], resource: number, finest: number): Load {
  const amountOf = (item: number): number => coarseAmount(core, item, resource, finest);
  const items = users.filter((item) => amountOf(item) > 0);
  return { items, amounts: items.map(amountOf), capacity: Math.min(finest, core.capacity[resource]) };
}

/** The variables x_r_s, which say that server s serves request r. */
export class Placement {
  /** By item and server. */
  private readonly x: number[][];

  /** Symmetry: servers are numbered by their first item in `order`, so the i-th needs only the first i servers. */
  constructor(
    private readonly program: Program,
    core: Core,
    order: readonly number[],
    servers: number,
  ) {
    this.x = range(core.size).map(() => []);
    for (const [rank, item] of order.entries()) {
      const request = core.request[item] + 1;
      const allowed = range(Math.min(servers, rank + 1));
      this.x[item] = allowed.map((server) => program.variable(`x_${request}_${server + 1}`));
      program.constrain(`assign_${request}`, times(1, this.x[item]), '=', 1);
    }
  }

  /** The item may take the servers below this number. */
  serversOf(item: number): number {
    return this.x[item].length;
  }

  /** The variables that put these items on a server. */
  onServer(items: readonly number[], server: number): number[] {
    return items.flatMap((item) => this.x[item][server] ?? []);
  }

  /** `switches` has a variable for each server. Where that is 1 the load fits, and where it is 0 there is none. */
  limitEachServer(name: string, { items, amounts, capacity }: Load, switches: readonly number[]): void {
    for (const [server, isOn] of switches.entries()) {
      const terms: Term[] = [];
      for (const [index, item] of items.entries())
        if (server < this.serversOf(item)) terms.push([this.x[item][server], amounts[index]]);
      if (terms.length === 0) continue;
      this.program.constrain(`${name}_${server + 1}`, [...terms, [isOn, -capacity]], '<=', 0);
    }
  }

  /** The item's server has its switch at 1. */
  switchOn(name: string, item: number, switches: readonly number[]): void {
    this.limitEachServer(name, { items: [item], amounts: [1], capacity: 1 }, switches);
  }

  /** Reads a solution back, as colors by item, from 0. An item that it does not place has -1. */
  colorsOf(ones: readonly number[]): Int32Array {
    const chosen = new Set(ones);
    return Int32Array.from(this.x, (variables) => variables.findIndex((variable) => chosen.has(variable)));
  }
}

/** The variables y_s, which say that server s is used. */
export function serverVariables(program: Program, servers: number): number[] {
  return range(servers).map((server) => program.variable(`y_${server + 1}`));
}

export function useInOrder(program: Program, y: readonly number[]): void {
  for (let server = 1; server < y.length; server++)
    program.imply(`order_${server}`, y[server], [y[server - 1]]);
}

/**
 * The model for the fewest servers. There is one constraint of the paper's (1), (2), (5), (7) or (8) for each server
 * and row, in amounts that are rounded down to a capacity of `finest`.
 */
export function buildModel(
  core: Core,
  rows: Rows,
  { servers, lowerBound, covers }: { servers: number; lowerBound: number; covers: readonly Cover[] },
  finest = SAFE_CAPACITY,
): { model: IlpModel; placement: Placement } {
  enforceModelSize(core, rows, servers);
  const program = new Program();
  const y = serverVariables(program, servers);
  const largestFirst = byDecreasing(core, (item) => totalShare(core, item));
  const placement = new Placement(program, core, largestFirst, servers);
  useInOrder(program, y);
  program.constrain('lower_bound', times(1, y), '>=', lowerBound);

  const inNoRow = new Set(range(core.size));
  for (let row = 0; row < rows.count; row++) {
    const load = coarseLoad(core, rowMembers(core, rows, row), rows.resource[row], finest);
    for (const item of load.items) inNoRow.delete(item);
    placement.limitEachServer(`load_${row + 1}`, load, y);
  }
  for (const item of inNoRow) placement.switchOn(`use_${core.request[item] + 1}`, item, y);
  for (const [index, cover] of covers.entries())
    placement.limitEachServer(`cover_${index + 1}`, coverAsLoad(cover), y);
  return { model: program.minimize('servers', times(1, y)), placement };
}
