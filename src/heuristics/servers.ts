import { range } from '../model/arrays.js';
import { toRational, type Exact } from '../model/exact-number.js';
import type { Request } from '../model/instance.js';
import { compareRationals, subtract, type Rational } from '../model/rational.js';
import type { Resources } from '../model/resources.js';
import { CategoryRoom } from './category-room.js';
import { FixedPoint } from './fixed-point.js';
import { RoomTree } from './room-tree.js';

/** A request that is arriving or active. The object is used again once its request has ended. */
export interface Demand {
  readonly id: number;
  request: Request;
  /** 1 if an amount was rounded, else 0. */
  error: number;
  category?: CategoryRoom;
  server: number;
}

/** The present load of every server in use, indexed by free room. Servers count from 0. */
export class Servers {
  /** The active requests of a server are a linked list of ids, ended by -1: `newest` by server, the others by id. */
  private readonly newest: number[] = [];
  private readonly older: number[] = [];
  private readonly newer: number[] = [];
  /** By id. */
  readonly demands: Demand[] = [];
  private readonly unusedIds: number[] = [];
  /** By id and slot: amounts in whole units, rounded down. */
  private readonly units: number[] = [];
  /** By server: how many of its requests were rounded. */
  private readonly errors: number[] = [];
  /** By server and shared slot. */
  private readonly free: number[] = [];
  private readonly categories = new Map<string | undefined, CategoryRoom>();
  private readonly scales = new Map<Exact, FixedPoint>();
  private sharedScale!: FixedPoint;
  private tree: RoomTree;
  private readonly needs: Float64Array;

  constructor(readonly resources: Resources) {
    // With several dimensions, their least and their sum prune what the single ones cannot.
    const keys = resources.shared === 1 ? 1 : resources.shared + 2;
    this.tree = new RoomTree(4, keys, -1);
    this.needs = new Float64Array(keys);
  }

  get count(): number {
    return this.newest.length;
  }

  /** In order of arrival. */
  active(server: number): Demand[] {
    const active: Demand[] = [];
    for (let id = this.newest[server]; id >= 0; id = this.older[id]) active.push(this.demands[id]);
    return active.reverse();
  }

  /** Call it after releasing what has ended, and add the demand before the next release. */
  demandOf(request: Request): Demand {
    const { shared, width } = this.resources;
    this.sharedScale ??= this.scaleOf(request, 0);
    let category = width > shared ? this.categories.get(request.category) : undefined;
    if (!category && width > shared) {
      category = new CategoryRoom(this.scaleOf(request, shared));
      this.categories.set(request.category, category);
    }
    const id = this.unusedIds.pop() ?? this.demands.length;
    const demand = (this.demands[id] ??= {
      id,
      request,
      error: 0,
      category,
      server: -1,
    });
    demand.request = request;
    demand.category = category;
    demand.error = 0;
    for (let slot = 0; slot < width; slot++) {
      const scale = slot < shared ? this.sharedScale : category!.scale;
      this.units[id * width + slot] = scale.units(this.resources.amount(request, slot));
      demand.error |= scale.lastError;
    }
    return demand;
  }

  fits(server: number, demand: Demand): boolean {
    const { shared, width } = this.resources;
    const { id, category } = demand;
    let spare = category ? category.on(server) - this.units[id * width + shared] : Infinity;
    for (let slot = 0; slot < shared; slot++)
      spare = Math.min(spare, this.free[server * shared + slot] - this.units[id * width + slot]);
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

  /** The free share of a shared resource. It is too high by at most `shareError`. */
  freeShare(server: number, slot: number): number {
    return this.free[server * this.resources.shared + slot] / this.sharedScale.capacity;
  }

  shareError(server: number): number {
    return (this.errors[server] + 1) / this.sharedScale.capacity;
  }

  /** The room that a server has for the demand in one slot. It takes a pass over the server's requests. */
  exactRoom(server: number, { request, category }: Demand, slot: number): Rational {
    const { shared, amount, capacity } = this.resources;
    return this.active(server)
      .filter((other) => slot < shared || other.category === category)
      .reduce(
        (room, other) => subtract(room, toRational(amount(other.request, slot))),
        toRational(capacity(request, slot)),
      );
  }

  /** What `room` a server needs at least to take the demand. */
  roomNeeded(demand: Demand): number {
    const { shared, width } = this.resources;
    let room = 0;
    for (let slot = 0; slot < shared; slot++) room += this.units[demand.id * width + slot];
    return room;
  }

  /** The lowest (or highest) server that fits and that `accept` takes, or -1. */
  find(demand: Demand, highest = false, accept?: (server: number) => boolean): number {
    const { tree, needs } = this;
    const { shared, width } = this.resources;
    let least = Infinity;
    for (let slot = 0; slot < shared; slot++)
      least = Math.min(least, (needs[slot] = this.units[demand.id * width + slot]));
    if (shared > 1) {
      needs[shared] = least;
      needs[shared + 1] = this.roomNeeded(demand);
    }
    const categoryRoom = demand.category?.tree?.values;
    const categoryNeed = categoryRoom ? this.units[demand.id * width + shared] : 0;
    const firstChild = highest ? 1 : 0;
    const first = tree.keys === 1 && !highest ? tree.lowestWith(needs[0]) : 1;
    for (let node = first; ;) {
      if (tree.mayHold(node, needs) && !(categoryRoom && categoryRoom[node] < categoryNeed)) {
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
    const server = this.newest.push(-1) - 1;
    this.errors.push(0);
    for (let slot = 0; slot < this.resources.shared; slot++) this.free.push(this.sharedScale.capacity);
    if (server === this.tree.leaves) {
      this.tree = this.tree.doubled();
      for (const category of this.categories.values()) category.tree = category.tree?.doubled();
    }
    this.index(server);
    return server;
  }

  isIdle(server: number): boolean {
    return this.newest[server] < 0;
  }

  /** Takes an idle server out of use for good: nothing fits on it again. */
  close(server: number): void {
    const { shared } = this.resources;
    this.free.fill(-1, server * shared, (server + 1) * shared);
    this.index(server);
  }

  isClosed(server: number): boolean {
    return this.free[server * this.resources.shared] < 0;
  }

  add(server: number, demand: Demand): void {
    demand.server = server;
    const older = (this.older[demand.id] = this.newest[server]);
    this.newer[demand.id] = -1;
    if (older >= 0) this.newer[older] = demand.id;
    this.newest[server] = demand.id;
    this.change(demand, 1);
  }

  remove(demand: Demand): void {
    const older = this.older[demand.id];
    const newer = this.newer[demand.id];
    if (older >= 0) this.newer[older] = newer;
    if (newer >= 0) this.older[newer] = older;
    else this.newest[demand.server] = older;
    this.change(demand, -1);
    this.unusedIds.push(demand.id);
  }

  private change({ id, server, error, category, request }: Demand, sign: number): void {
    const { shared, width } = this.resources;
    for (let slot = 0; slot < shared; slot++)
      this.free[server * shared + slot] -= sign * this.units[id * width + slot];
    this.errors[server] += sign * error;
    this.index(server);
    if (!category) return;
    category.take(server, sign * this.units[id * width + shared], this.tree.leaves);
    if ((category.active += sign) === 0) this.categories.delete(request.category);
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

  private fitsExactly(server: number, demand: Demand): boolean {
    const { width, amount } = this.resources;
    return range(width).every(
      (slot) =>
        compareRationals(toRational(amount(demand.request, slot)), this.exactRoom(server, demand, slot)) <= 0,
    );
  }
}
