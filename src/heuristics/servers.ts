import { range } from '../model/arrays.js';
import { toRational, type Exact } from '../model/exact-number.js';
import type { Request } from '../model/instance.js';
import { add, compare } from '../model/rational.js';
import type { Resources } from '../model/resources.js';
import { FixedPoint } from './fixed-point.js';
import { RoomTree } from './room-tree.js';

/** The state of a category that has active requests. */
interface Category {
  readonly scale: FixedPoint;
  /** By server, where it is not zero. */
  readonly loads: Map<number, number>;
  active: number;
  /** Only a category on many servers is worth an index. */
  tree?: RoomTree;
}

/** A request in whole units, rounded down. */
export interface Demand {
  readonly request: Request;
  readonly units: readonly number[];
  /** 1 if an amount was rounded, else 0. */
  readonly error: number;
  readonly category?: Category;
  server: number;
  /** Its index among the server's active requests. */
  position: number;
}

/** The present load of every server in use, indexed by free room. Servers count from 0. */
export class Servers {
  /** By server. */
  readonly active: Demand[][] = [];
  /** By server: how many of its requests were rounded. */
  private readonly errors: number[] = [];
  /** By server and shared slot. */
  private readonly free: number[] = [];
  private readonly categories = new Map<string | undefined, Category>();
  private readonly scales = new Map<Exact, FixedPoint>();
  private sharedScale!: FixedPoint;
  private tree: RoomTree;
  private readonly needs: Float64Array;

  constructor(private readonly resources: Resources) {
    // With several dimensions, their least and their sum prune what the single ones cannot.
    const keys = resources.shared === 1 ? 1 : resources.shared + 2;
    this.tree = new RoomTree(4, keys, -1);
    this.needs = new Float64Array(keys);
  }

  get count(): number {
    return this.active.length;
  }

  /** Call it after releasing what has ended, and add the demand before the next release. */
  demandOf(request: Request): Demand {
    const { shared, width } = this.resources;
    this.sharedScale ??= this.scaleOf(request, 0);
    let category = this.categories.get(request.category);
    if (!category && width > shared) {
      category = { scale: this.scaleOf(request, shared), loads: new Map(), active: 0 };
      this.categories.set(request.category, category);
    }
    const units = new Array<number>(width);
    let error = 0;
    for (let slot = 0; slot < width; slot++) {
      const scale = slot < shared ? this.sharedScale : category!.scale;
      units[slot] = scale.units(this.resources.amount(request, slot));
      error |= scale.lastError;
    }
    return { request, units, error, category, server: -1, position: -1 };
  }

  fits(server: number, demand: Demand): boolean {
    const { shared } = this.resources;
    const { units, category } = demand;
    let spare = category
      ? category.scale.capacity - (category.loads.get(server) ?? 0) - units[shared]
      : Infinity;
    for (let slot = 0; slot < shared; slot++)
      spare = Math.min(spare, this.free[server * shared + slot] - units[slot]);
    return spare >= 0 && (spare >= this.errors[server] + demand.error || this.fitsExactly(server, demand));
  }

  /** Free room summed over the shared resources, in units. */
  room(server: number): number {
    const { shared } = this.resources;
    let room = 0;
    for (let slot = 0; slot < shared; slot++) room += this.free[server * shared + slot];
    return room;
  }

  /** From 0 for an idle server to 1 for a full one. */
  fullness(server: number): number {
    const capacity = this.resources.shared * this.sharedScale.capacity;
    return (capacity - this.room(server)) / capacity;
  }

  /** What `room` a server needs at least to take the demand. */
  roomNeeded(demand: Demand): number {
    let room = 0;
    for (let slot = 0; slot < this.resources.shared; slot++) room += demand.units[slot];
    return room;
  }

  /** The lowest (or highest) server that fits and that `accept` takes, or -1. */
  find(demand: Demand, highest = false, accept?: (server: number) => boolean): number {
    const { tree, needs } = this;
    const { shared } = this.resources;
    for (let slot = 0; slot < shared; slot++) needs[slot] = demand.units[slot];
    if (shared > 1) {
      needs[shared] = Math.min(...demand.units);
      needs[shared + 1] = this.roomNeeded(demand);
    }
    const categoryRoom = demand.category?.tree?.values;
    const firstChild = highest ? 1 : 0;
    for (let node = 1; ;) {
      if (tree.mayHold(node, needs) && !(categoryRoom && categoryRoom[node] < demand.units[shared])) {
        if (node < tree.leaves) {
          node = 2 * node + firstChild;
          continue;
        }
        const server = node - tree.leaves;
        if (this.fits(server, demand) && (!accept || accept(server))) return server;
      }
      while (node > 1 && (node & 1) !== firstChild) node >>= 1;
      if (node === 1) return -1;
      node ^= 1;
    }
  }

  /** Brings a new server into use and returns it. */
  open(): number {
    const server = this.active.push([]) - 1;
    this.errors.push(0);
    for (let slot = 0; slot < this.resources.shared; slot++) this.free.push(this.sharedScale.capacity);
    if (server === this.tree.leaves) {
      this.tree = new RoomTree(2 * server, this.tree.keys, -1);
      for (const other of range(server)) this.index(other);
      for (const category of this.categories.values()) category.tree = undefined;
    }
    this.index(server);
    return server;
  }

  add(server: number, demand: Demand): void {
    demand.server = server;
    demand.position = this.active[server].push(demand) - 1;
    this.change(demand, 1);
  }

  remove(demand: Demand): void {
    const active = this.active[demand.server];
    const last = active.pop()!;
    if (last !== demand) active[(last.position = demand.position)] = last;
    this.change(demand, -1);
  }

  private change({ server, units, error, category, request }: Demand, sign: number): void {
    const { shared } = this.resources;
    for (let slot = 0; slot < shared; slot++) this.free[server * shared + slot] -= sign * units[slot];
    this.errors[server] += sign * error;
    this.index(server);
    if (!category) return;
    const { loads, scale } = category;
    const load = (loads.get(server) ?? 0) + sign * units[shared];
    if (load === 0) loads.delete(server);
    else loads.set(server, load);
    if ((category.active += sign) === 0) this.categories.delete(request.category);
    else if (category.tree) category.tree.set(server, 0, scale.capacity - load);
    else if (loads.size >= Math.max(16, this.tree.leaves / 64)) {
      category.tree = new RoomTree(this.tree.leaves, 1, scale.capacity);
      for (const [other, held] of loads) category.tree.set(other, 0, scale.capacity - held);
    }
  }

  private index(server: number): void {
    const { shared } = this.resources;
    let least = Infinity;
    for (let slot = 0; slot < shared; slot++) {
      const free = this.free[server * shared + slot];
      this.tree.set(server, slot, free);
      least = Math.min(least, free);
    }
    if (shared === 1) return;
    this.tree.set(server, shared, least);
    this.tree.set(server, shared + 1, this.room(server));
  }

  private scaleOf(request: Request, slot: number): FixedPoint {
    const capacity = this.resources.capacity(request, slot);
    if (!this.scales.has(capacity)) this.scales.set(capacity, new FixedPoint(capacity));
    return this.scales.get(capacity)!;
  }

  private fitsExactly(server: number, { request, category }: Demand): boolean {
    const { shared, width, amount, capacity } = this.resources;
    return range(width).every((slot) => {
      const load = this.active[server]
        .filter((other) => slot < shared || other.category === category)
        .reduce(
          (total, other) => add(total, toRational(amount(other.request, slot))),
          toRational(amount(request, slot)),
        );
      return compare(load, toRational(capacity(request, slot))) <= 0;
    });
  }
}
