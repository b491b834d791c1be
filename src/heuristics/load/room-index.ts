import type { PresentLoad } from './present-load.js';
import { NO_SERVER, RoomTree } from './room-tree.js';

const ROOT = 1;
/** Which child of a node a search enters first. */
const LOWER = 0;
const HIGHER = 1;
/** The room of a leaf that is no server yet. */
const UNOPENED = -1;

/**
 * Finds the servers that an item fits without trying them all. The keys of its tree are the rooms in the shared
 * resources. With several of those, their least and their sum are keys too: they prune what single ones cannot.
 */
export class RoomIndex {
  private tree!: RoomTree;
  /** By key: what the item of the present search needs. */
  private readonly needs: Float64Array;

  constructor(private readonly load: PresentLoad) {
    const { shared } = load.items;
    this.needs = new Float64Array(shared === 1 ? 1 : shared + 2);
    this.rebuild();
  }

  /** To be called when a server was opened or closed, or its load has changed. */
  update(server: number): void {
    const { load, tree } = this;
    if (tree.leaves < load.leaves) return this.rebuild();
    const { shared } = load.items;
    if (shared === 1) return tree.set(server, 0, load.room(server, 0));
    let least = Infinity;
    let total = 0;
    for (let slot = 0; slot < shared; slot++) {
      const room = load.room(server, slot);
      tree.set(server, slot, room);
      least = Math.min(least, room);
      total += room;
    }
    tree.set(server, shared, least);
    tree.set(server, shared + 1, total);
  }

  /** The lowest server from `first` on that an item fits, or `NO_SERVER`. */
  lowestFit(item: number, first = 0): number {
    const { tree, needs } = this;
    if (first >= this.load.count) return NO_SERVER;
    this.setNeeds(item);
    if (first > 0) return this.search(item, tree.leaves + first, LOWER);
    if (needs.length > 1) return this.search(item, ROOT, LOWER);
    // With one shared resource, the lowest server with room in it is the usual answer.
    const server = tree.lowestWith(needs[0]);
    if (server < this.load.count && this.load.fits(server, item)) return server;
    return this.search(item, tree.leaves + server, LOWER);
  }

  highestFit(item: number): number {
    this.setNeeds(item);
    return this.search(item, ROOT, HIGHER);
  }

  /** The lowest first. */
  allFits(item: number): number[] {
    const servers: number[] = [];
    this.setNeeds(item);
    this.search(item, ROOT, LOWER, servers);
    return servers;
  }

  private rebuild(): void {
    this.tree = new RoomTree(this.load.leaves, this.needs.length, UNOPENED);
    for (let server = 0; server < this.load.count; server++) this.update(server);
  }

  private setNeeds(item: number): void {
    const { needs } = this;
    const { shared, width, amount } = this.load.items;
    let least = Infinity;
    let total = 0;
    for (let slot = 0; slot < shared; slot++) {
      needs[slot] = amount[item * width + slot];
      least = Math.min(least, needs[slot]);
      total += needs[slot];
    }
    if (shared === 1) return;
    needs[shared] = least;
    needs[shared + 1] = total;
  }

  /** Goes depth first from a node to the end of the tree. It returns the first fit, or else collects `all` of them. */
  private search(item: number, node: number, firstChild: number, all?: number[]): number {
    const { load, tree, needs } = this;
    const { shared, width, resource, amount } = load.items;
    const lastCell = (item + 1) * width - 1;
    const categoryTree = width > shared ? load.categories[resource[lastCell]]?.tree : undefined;
    const categoryNeed = amount[lastCell];
    for (;;) {
      const mayHold =
        tree.mayHold(node, needs) && (!categoryTree || categoryTree.largest(node, 0) >= categoryNeed);
      if (mayHold && node < tree.leaves) {
        node = 2 * node + firstChild;
        continue;
      }
      if (mayHold && load.fits(node - tree.leaves, item)) {
        if (!all) return node - tree.leaves;
        all.push(node - tree.leaves);
      }
      // Up to the nearest node whose sibling is still to be searched, and over to that.
      while (node > ROOT && (node & 1) !== firstChild) node >>= 1;
      if (node === ROOT) return NO_SERVER;
      node ^= 1;
    }
  }
}
