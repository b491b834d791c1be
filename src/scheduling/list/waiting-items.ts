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
  /** By item. */
  private readonly isWaiting: Uint8Array;
  /** By kind: its most urgent item, that item's rank, the others by rank, and its `width` amounts. */
  private readonly head: Int32Array;
  private readonly headRank: Int32Array;
  private readonly behindHead: (Heap | undefined)[];
  private readonly amounts: Int32Array;
  /** By node: its best rank, and its `width` least amounts. */
  private readonly bestRank: Int32Array;
  private readonly least: Int32Array;
  /** The best that the present search has found. */
  private foundKind = 0;
  private foundRank = NONE;

  /** `rank` goes by item, and the lowest is the most urgent. */
  constructor(
    private readonly core: Core,
    private readonly rank: Int32Array,
    private readonly load: PresentLoad,
  ) {
    const { width, amount, size } = core;
    this.tree = kindTreeOf(core);
    const { sample, leaves } = this.tree;
    this.isWaiting = new Uint8Array(size);
    this.head = new Int32Array(sample.length);
    this.headRank = new Int32Array(sample.length).fill(NONE);
    this.behindHead = new Array<Heap | undefined>(sample.length).fill(undefined);
    this.amounts = new Int32Array(sample.length * width).map(
      (_, at) => amount[sample[Math.floor(at / width)] * width + (at % width)],
    );
    this.bestRank = new Int32Array(2 * leaves).fill(NONE);
    this.least = new Int32Array(2 * leaves * width).fill(NONE);
  }

  has(item: number): boolean {
    return this.isWaiting[item] === 1;
  }

  add(item: number): void {
    const kind = this.tree.kindOf[item];
    this.isWaiting[item] = 1;
    if (this.rank[item] > this.headRank[kind]) return this.putBehindHead(kind, item);
    if (this.headRank[kind] !== NONE) this.putBehindHead(kind, this.head[kind]);
    this.head[kind] = item;
    this.headRank[kind] = this.rank[item];
    this.refresh(kind);
  }

  /** Removes and returns the most urgent item that fits a server, if any does. */
  take(server: number): number | undefined {
    this.foundRank = NONE;
    this.search(1, server);
    if (this.foundRank === NONE) return undefined;
    const kind = this.foundKind;
    const item = this.head[kind];
    const behind = this.behindHead[kind];
    this.isWaiting[item] = 0;
    this.headRank[kind] = behind?.size ? behind.leastKey : NONE;
    if (behind?.size) this.head[kind] = behind.pop();
    else this.behindHead[kind] = undefined;
    this.refresh(kind);
    return item;
  }

  private putBehindHead(kind: number, item: number): void {
    this.behindHead[kind] ??= new Heap();
    this.behindHead[kind].push(this.rank[item], item);
  }

  /** Brings a kind's leaf up to date, and the nodes above it for as long as they change. */
  private refresh(changedKind: number): void {
    const { bestRank, least, headRank, amounts } = this;
    const { leaves, leafOf, firstKind } = this.tree;
    const { width } = this.core;
    const leaf = leafOf[changedKind];
    let node = leaves + leaf;
    bestRank[node] = NONE;
    for (let slot = 0; slot < width; slot++) least[node * width + slot] = NONE;
    for (let kind = firstKind[leaf]; kind < firstKind[leaf + 1]; kind++) {
      if (headRank[kind] === NONE) continue;
      bestRank[node] = Math.min(bestRank[node], headRank[kind]);
      for (let slot = 0; slot < width; slot++)
        least[node * width + slot] = Math.min(least[node * width + slot], amounts[kind * width + slot]);
    }
    let hasChanged = true;
    for (node >>= 1; node > 0 && hasChanged; node >>= 1) {
      const rank = Math.min(bestRank[2 * node], bestRank[2 * node + 1]);
      hasChanged = rank !== bestRank[node];
      bestRank[node] = rank;
      for (let slot = 0; slot < width; slot++) {
        const smallest = Math.min(least[2 * node * width + slot], least[(2 * node + 1) * width + slot]);
        hasChanged ||= smallest !== least[node * width + slot];
        least[node * width + slot] = smallest;
      }
    }
  }

  private search(node: number, server: number): void {
    const { bestRank, least, load, tree } = this;
    const { width, shared } = this.core;
    if (bestRank[node] >= this.foundRank) return;
    for (let slot = 0; slot < width; slot++) {
      const resource = slot < shared ? slot : tree.lastResource[node];
      if (resource !== MIXED && least[node * width + slot] > load.room(server, resource)) return;
    }
    if (node >= tree.leaves) return this.searchLeaf(node - tree.leaves, server);
    const moreUrgent = 2 * node + Number(bestRank[2 * node + 1] < bestRank[2 * node]);
    this.search(moreUrgent, server);
    this.search(moreUrgent ^ 1, server);
  }

  private searchLeaf(leaf: number, server: number): void {
    const { headRank, amounts, load } = this;
    const { firstKind } = this.tree;
    const { width, shared } = this.core;
    for (let kind = firstKind[leaf]; kind < firstKind[leaf + 1]; kind++) {
      // These amounts lie close together in memory, unlike those that `fits` reads.
      let mayFit = headRank[kind] < this.foundRank;
      for (let slot = 0; mayFit && slot < shared; slot++)
        mayFit = amounts[kind * width + slot] <= load.room(server, slot);
      if (!mayFit || !load.fits(server, this.head[kind])) continue;
      this.foundKind = kind;
      this.foundRank = headRank[kind];
    }
  }
}
