// Builds the period graph in one pass over time, with no hashing.
import { doubled, range } from '../../../model/arrays.js';
import { fitsExactly } from '../../../model/core.js';
import type { Horizon } from '../horizon.js';

// The sets that a server may hold form a tree. A set's parent lacks its LAST item, the one that leaves first, so a
// departure turns a set into its parent. The arcs that lead to a set wait in a list until the set gets its next node.
//
// Say that a and b fit together, and a leaves first. The arc that takes b beside a waits at {a, b}. If c arrives and
// fits, that arc gets the node (c, {a, b}), and the node's own arc for skipping c waits there in its place. If a leaves
// before that, the list moves to {b}. When b leaves too, its arcs get the instant of b's end.
const PARENT = 0;
const LAST = 1;
const FIRST_CHILD = 2;
const NEXT_SIBLING = 3;
const FIRST_WAITING = 4;
const LAST_WAITING = 5;
const NEXT_WITH_SAME_LAST = 6;
const FIELDS = 7;
/** The root. It is in no list, so it also marks the end of one. */
const EMPTY = 0;

export class GraphBuilder {
  nodes: number;
  readonly unopened: number;
  /** While an arc waits, it holds the next one in its list. */
  arcs: Int32Array;
  /** Nominal nanoseconds, for the caller to read and reset. */
  work = 0;
  /** A set is the place of its fields. */
  private sets = new Int32Array(16 * FIELDS);
  private lastSet = EMPTY;
  private readonly departures: number[];
  /** By item: its place in `departures`, and the first of the sets in which it is LAST. */
  private readonly departureOf: Int32Array;
  private readonly firstSetLeft: Int32Array;
  /** By item: the first of the arcs to full sets in which it is LAST. By their node: the parent of that set. */
  private readonly firstArcFreed: Int32Array;
  private setAfterFull: Int32Array;
  private departed = 0;
  /** The instant at which the periods that wait at the empty set fell empty. */
  private emptiedAt = 0;
  /** The arriving item with the set that is being visited, and by slot their load in that item's resources. */
  private readonly held: number[] = [];
  private readonly load: Float64Array;
  /** By shared resource: a set with more load than this can take no item. */
  private readonly fullAbove: number[];

  constructor(private readonly horizon: Horizon) {
    const { core, to, lengths } = horizon;
    this.unopened = lengths.length + 1;
    this.nodes = this.unopened + 1;
    this.arcs = new Int32Array(4 * this.nodes);
    this.departures = range(core.size).sort((a, b) => to[a] - to[b]);
    this.departureOf = new Int32Array(core.size);
    for (const [place, item] of this.departures.entries()) this.departureOf[item] = place;
    this.firstSetLeft = new Int32Array(core.size);
    this.firstArcFreed = new Int32Array(core.size);
    this.setAfterFull = new Int32Array(2 * this.nodes);
    this.load = new Float64Array(core.width);
    this.fullAbove = range(core.shared).map((slot) => {
      const amounts = range(core.size).map((item) => core.amount[item * core.width + slot]);
      return core.capacity[slot] - amounts.reduce((a, b) => Math.min(a, b), Infinity);
    });
  }

  /** Lets the items leave that end by an instant. */
  advanceTo(instant: number): void {
    const { sets, departures } = this;
    const { to, opening } = this.horizon;
    while (to[departures[this.departed]] <= instant) {
      const item = departures[this.departed++];
      if (to[item] > this.emptiedAt) this.lead(EMPTY, this.emptiedAt);
      this.emptiedAt = to[item];
      for (let set = this.firstSetLeft[item]; set !== EMPTY; set = sets[set + NEXT_WITH_SAME_LAST])
        this.wait(sets[set + PARENT], sets[set + FIRST_WAITING], sets[set + LAST_WAITING]);
      let arc = this.firstArcFreed[item];
      while (arc !== 0) {
        const next = this.arcs[arc];
        this.arcs[arc] = 0;
        this.wait(this.setAfterFull[arc / 2], arc, arc);
        arc = next;
      }
    }
    // To go on with a request that starts just now is of use only if opening has a cost.
    if (this.emptiedAt < instant || opening === 0n) this.lead(EMPTY, this.emptiedAt);
  }

  addLayer(item: number): void {
    const { amount, width } = this.horizon.core;
    this.held.push(item);
    this.load.set(amount.subarray(item * width, (item + 1) * width));
    const opener = this.newNode();
    this.arcs[2 * opener + 1] = this.unopened;
    const alone = this.newSet(EMPTY, item, 2 * opener);
    if (this.sets[EMPTY + FIRST_WAITING] !== 0) {
      const justEmptied = this.nodeFor(EMPTY);
      this.wait(alone, 2 * justEmptied, 2 * justEmptied);
    }
    this.visitChildren(EMPTY, alone, item);
    if (!this.isFull()) this.link(alone);
    this.held.pop();
  }

  /** Gives a node to each set under this one beside which the item fits. `withItem` is this set and the item. */
  private visitChildren(set: number, withItem: number, item: number): void {
    let link = set + FIRST_CHILD;
    for (let child = this.sets[link]; child !== EMPTY; child = this.sets[link]) {
      const last = this.sets[child + LAST];
      this.work += 20;
      if (this.departureOf[last] < this.departed) {
        this.sets[link] = this.sets[child + NEXT_SIBLING];
        continue;
      }
      link = child + NEXT_SIBLING;
      if (!this.hold(last, item)) continue;
      const taking = 2 * this.nodeFor(child);
      const leavesFirst = this.departureOf[item] < this.departureOf[last];
      const parent = leavesFirst ? child : withItem;
      if (this.isFull()) this.waitWhileFull(parent, leavesFirst ? item : last, taking);
      else {
        const larger = this.newSet(parent, leavesFirst ? item : last, taking);
        this.visitChildren(child, larger, item);
        this.link(larger);
      }
      this.changeLoad(this.held.pop()!, item, -1);
    }
  }

  /** Adds another item to those that are held with the arriving one, if it fits. */
  private hold(other: number, item: number): boolean {
    const { load, held } = this;
    const { core } = this.horizon;
    this.changeLoad(other, item, 1);
    held.push(other);
    let fits = true;
    for (let slot = 0; slot < core.width && fits; slot++) {
      const resource = core.resource[item * core.width + slot];
      const room = core.capacity[resource] - load[slot];
      // Rounding took less than one unit from each item.
      const isWithinRounding = core.isRounded[resource] && room < held.length;
      fits = room >= 0 && (!isWithinRounding || fitsExactly(core, held, resource));
    }
    if (!fits) this.changeLoad(held.pop()!, item, -1);
    return fits;
  }

  private changeLoad(other: number, item: number, sign: number): void {
    const { width, resource, amount } = this.horizon.core;
    for (let slot = 0; slot < width; slot++)
      if (resource[other * width + slot] === resource[item * width + slot])
        this.load[slot] += sign * amount[other * width + slot];
  }

  private isFull(): boolean {
    const { fullAbove, load } = this;
    for (let slot = 0; slot < fullAbove.length; slot++) if (load[slot] > fullAbove[slot]) return true;
    return false;
  }

  /** Most sets are full, and need no place in the tree. Their one arc waits until their last item leaves. */
  private waitWhileFull(parent: number, last: number, arc: number): void {
    this.arcs[arc] = this.firstArcFreed[last];
    this.firstArcFreed[last] = arc;
    this.setAfterFull[arc / 2] = parent;
  }

  private link(set: number): void {
    const { sets } = this;
    const parent = sets[set + PARENT];
    sets[set + NEXT_SIBLING] = sets[parent + FIRST_CHILD];
    sets[parent + FIRST_CHILD] = set;
  }

  private newNode(): number {
    if (this.nodes === this.setAfterFull.length) {
      this.arcs = doubled(this.arcs);
      this.setAfterFull = doubled(this.setAfterFull);
    }
    this.work += 80;
    return this.nodes++;
  }

  /** The next node of a set. A period that does not take the item still holds the set. */
  private nodeFor(set: number): number {
    const node = this.newNode();
    this.lead(set, node);
    this.wait(set, 2 * node + 1, 2 * node + 1);
    return node;
  }

  private newSet(parent: number, last: number, arc: number): number {
    this.lastSet += FIELDS;
    const set = this.lastSet;
    if (set === this.sets.length) this.sets = doubled(this.sets);
    this.sets[set + PARENT] = parent;
    this.sets[set + LAST] = last;
    this.sets[set + NEXT_WITH_SAME_LAST] = this.firstSetLeft[last];
    this.firstSetLeft[last] = set;
    this.wait(set, arc, arc);
    return set;
  }

  /** Appends a list of arcs to those that wait at a set. */
  private wait(set: number, first: number, last: number): void {
    const { sets } = this;
    if (sets[set + FIRST_WAITING] === 0) sets[set + FIRST_WAITING] = first;
    else this.arcs[sets[set + LAST_WAITING]] = first;
    sets[set + LAST_WAITING] = last;
  }

  /** Points the arcs that wait at a set to a node. */
  private lead(set: number, node: number): void {
    const { sets, arcs } = this;
    let arc = sets[set + FIRST_WAITING];
    while (arc !== 0) {
      const next = arcs[arc];
      arcs[arc] = node;
      arc = next;
    }
    sets[set + FIRST_WAITING] = 0;
  }
}
