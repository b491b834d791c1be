import { RoomTree } from './room-tree.js';

/** A category gets a tree once it is on this many servers, and on this share of all. */
const FEWEST_SERVERS = 16;
const LEAST_SHARE = 1 / 64;

/**
 * The room that each server has left for one category. An instance may have a great many categories, so it is a map
 * while the category is on few servers. Then it becomes a tree, with which a search skips the servers that lack room.
 */
export class CategoryRoom {
  /** How many items of the category the servers hold. */
  items = 0;
  tree?: RoomTree;
  private readonly rooms = new Map<number, number>();

  constructor(private readonly capacity: number) {}

  on(server: number): number {
    if (this.tree) return this.tree.largest(this.tree.leaves + server, 0);
    return this.rooms.get(server) ?? this.capacity;
  }

  /** `leaves` is the size that a tree must have. */
  set(server: number, room: number, leaves: number): void {
    if (this.tree) return this.tree.set(server, 0, room);
    if (room === this.capacity) this.rooms.delete(server);
    else this.rooms.set(server, room);
    if (this.rooms.size >= Math.max(FEWEST_SERVERS, leaves * LEAST_SHARE)) this.buildTree(leaves);
  }

  /** Moves the rooms into a new tree, from the map or from a smaller tree. */
  buildTree(leaves: number): void {
    const tree = new RoomTree(leaves, 1, this.capacity);
    const known = this.tree?.leaves ?? leaves;
    for (let server = 0; server < known; server++) tree.set(server, 0, this.on(server));
    this.tree = tree;
    this.rooms.clear();
  }
}
