import type { FixedPoint } from './fixed-point.js';
import { RoomTree } from './room-tree.js';

/** The room that each server has left for one category: a map while it is on few servers, and then an index. */
export class CategoryRoom {
  /** Its active requests. */
  active = 0;
  tree?: RoomTree;
  private readonly sparse = new Map<number, number>();

  constructor(readonly scale: FixedPoint) {}

  on(server: number): number {
    return this.tree
      ? this.tree.values[this.tree.leaves + server]
      : (this.sparse.get(server) ?? this.scale.capacity);
  }

  /** `leaves` is the size of the servers' own tree, which an index must match. */
  take(server: number, units: number, leaves: number): void {
    const { sparse, scale } = this;
    const room = this.on(server) - units;
    if (this.tree) return this.tree.set(server, 0, room);
    if (room === scale.capacity) sparse.delete(server);
    else sparse.set(server, room);
    if (sparse.size < Math.max(16, leaves / 64)) return;
    this.tree = new RoomTree(leaves, 1, scale.capacity);
    for (const [other, left] of sparse) this.tree.set(other, 0, left);
    sparse.clear();
  }
}
