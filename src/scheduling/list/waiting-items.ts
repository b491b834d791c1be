import type { PresentLoad } from '../../heuristics/load/present-load.js';
import type { Core } from '../../model/core.js';
import { Heap } from '../../model/heap.js';
import { kindTreeOf, MIXED, type KindTree } from './kind-tree.js';

/** The rank, and the least amount, where nothing waits. */
const NONE = 2 ** 31 - 1;

/**
 * The items that are released and have not started. Each node of the tree of kinds knows the best rank and the least
 * of each amount that wait below it, so the most urgent item that fits a server is found however many wait.
 */
export class WaitingItems {
  private readonly tree: KindTree;
  /** By node: its `width` least amounts, and then its best rank. */
  private readonly least: Int32Array;
  /** By rank: the item, once it has been added. */
  private readonly itemOf: Int32Array;
  /** By kind: the ranks that wait behind its best. */
  private readonly behind: (Heap | undefined)[];

  constructor(
    private readonly core: Core,
    private readonly load: PresentLoad,
  ) {
    this.tree = kindTreeOf(core);
    this.least = new Int32Array(2 * this.tree.leaves * (core.width + 1)).fill(NONE);
    this.itemOf = new Int32Array(core.size);
    this.behind = new Array<Heap | undefined>(this.tree.leaves).fill(undefined);
  }

  /** The lowest rank is the most urgent. */
  add(item: number, rank: number): void {
    const kind = this.tree.kindOf[item];
    const best = this.bestRank(this.tree.leaves + kind);
    this.itemOf[rank] = item;
    if (rank < best) this.setBest(kind, rank);
    if (best === NONE) return;
    this.behind[kind] ??= new Heap();
    this.behind[kind].push(Math.max(best, rank), Math.max(best, rank));
  }

  /** Removes and returns the most urgent item that fits a server, if any does. */
  take(server: number): number | undefined {
    const rank = this.search(1, server, NONE);
    if (rank === NONE) return undefined;
    const kind = this.tree.kindOf[this.itemOf[rank]];
    this.setBest(kind, this.behind[kind]?.size ? this.behind[kind].pop() : NONE);
    return this.itemOf[rank];
  }

  private bestRank(node: number): number {
    return this.least[(node + 1) * (this.core.width + 1) - 1];
  }

  /** Changes a kind's leaf, and the nodes above it for as long as they change. */
  private setBest(kind: number, rank: number): void {
    const { least } = this;
    const { width, amount } = this.core;
    const keys = width + 1;
    const leaf = this.tree.leaves + kind;
    for (let slot = 0; slot < width; slot++)
      least[leaf * keys + slot] = rank === NONE ? NONE : amount[this.itemOf[rank] * width + slot];
    least[leaf * keys + width] = rank;
    for (let node = leaf >> 1, hasChanged = true; node > 0 && hasChanged; node >>= 1) {
      hasChanged = false;
      for (let key = 0; key < keys; key++) {
        const smallest = Math.min(least[2 * node * keys + key], least[(2 * node + 1) * keys + key]);
        hasChanged ||= smallest !== least[node * keys + key];
        least[node * keys + key] = smallest;
      }
    }
  }

  /** The best rank of an item below a node that fits a server, if it is better than `found`. Otherwise `found`. */
  private search(node: number, server: number, found: number): number {
    const { least, load, tree } = this;
    const { width, shared } = this.core;
    const best = this.bestRank(node);
    if (best >= found) return found;
    for (let slot = 0; slot < width; slot++) {
      const resource = slot < shared ? slot : tree.lastResource[node];
      if (resource !== MIXED && least[node * (width + 1) + slot] > load.room(server, resource)) return found;
    }
    if (node >= tree.leaves) return load.fits(server, this.itemOf[best]) ? best : found;
    const moreUrgent = 2 * node + Number(this.bestRank(2 * node) > best);
    return this.search(moreUrgent ^ 1, server, this.search(moreUrgent, server, found));
  }
}
