import { fitsExactly } from '../../model/core.js';
import type { Stretch } from '../stretch.js';
import { itemGroupsOf, type ItemGroup } from './groups.js';

/** Neighbors are kept while the lists of all groups, were they as long, would have at most this many entries. */
const MOST_CACHED_NEIGHBORS = 2e7;

/** The state of backtracking: the groups placed so far, and the servers that each other may still take. */
export class PartialColoring {
  readonly groups: readonly ItemGroup[];
  /** By group; -1 until it is placed. */
  readonly serverOf: Int32Array;
  /** Rows visited, for the caller to read and reset. */
  work = 0;
  serversUsed = 0;
  /** The groups in the order of placing, each with the number of bans and of servers before it. */
  readonly path: { group: number; bans: number; serversUsed: number }[] = [];
  private readonly serversLeft: Int32Array;
  /** By `group * servers + server`. `bans` lists those that are set, in order, so that they can be undone. */
  private readonly banned: Uint8Array;
  private readonly bans: number[] = [];
  private readonly groupOf: Int32Array;
  /** By item: the latest end up to it, which tells how far back an overlapping item can lie. */
  private readonly latestEnd: Float64Array;
  /** By `server * rows.length + row`. */
  private readonly load: Float64Array;
  /** By row: its row in the stretch, its capacity, its smallest amount, and how much more room can go unused. */
  private readonly rows: readonly number[];
  private readonly capacity: Float64Array;
  private readonly smallest: Float64Array;
  private readonly wasteLeft: Float64Array;

  constructor(
    private readonly stretch: Stretch,
    readonly servers: number,
    private readonly options: { readonly countsWaste: boolean },
  ) {
    const { core } = stretch;
    const { groups, rows } = itemGroupsOf(stretch, servers);
    this.groups = groups;
    this.rows = rows;
    this.capacity = Float64Array.from(rows, (row) => stretch.rows.capacity[row]);
    this.serverOf = new Int32Array(groups.length).fill(-1);
    this.serversLeft = new Int32Array(groups.length).fill(servers);
    this.banned = new Uint8Array(groups.length * servers);
    this.groupOf = new Int32Array(core.size);
    this.latestEnd = core.end.slice();
    for (let item = 1; item < core.size; item++)
      this.latestEnd[item] = Math.max(core.end[item], this.latestEnd[item - 1]);
    this.load = new Float64Array(servers * rows.length);
    this.smallest = this.capacity.slice();
    this.wasteLeft = this.capacity.map((capacity, row) => servers * capacity - stretch.rows.total[rows[row]]);
    for (const [group, { items, spans }] of groups.entries()) {
      for (const item of items) this.groupOf[item] = group;
      for (let span = 0; span < spans.length; span += 3)
        for (let row = spans[span]; row < spans[span + 1]; row++)
          this.smallest[row] = Math.min(this.smallest[row], spans[span + 2]);
    }
  }

  /** The unplaced group with the fewest servers left for its weight, or -1. Those with one server left go first. */
  mostConstrained(weights: Float64Array): number {
    const { serverOf, serversLeft } = this;
    let best = -1;
    let bestScore = Infinity;
    for (let group = 0; group < serverOf.length; group++) {
      if (serverOf[group] >= 0) continue;
      if (serversLeft[group] === 0) return group;
      const score = serversLeft[group] === 1 ? -weights[group] : serversLeft[group] / weights[group];
      if (score < bestScore) {
        best = group;
        bestScore = score;
      }
    }
    return best;
  }

  colors(): Int32Array {
    return this.groupOf.map((group) => this.serverOf[group]);
  }

  isPlaced(group: number): boolean {
    return this.serverOf[group] >= 0;
  }

  allows(group: number, server: number): boolean {
    return this.banned[group * this.servers + server] === 0;
  }

  /** Places a group and bans its server to the groups that no longer fit. False if too much room is now wasted. */
  place(group: number, server: number): boolean {
    this.path.push({ group, bans: this.bans.length, serversUsed: this.serversUsed });
    this.serversUsed = Math.max(this.serversUsed, server + 1);
    this.serverOf[group] = server;
    const hasRoomLeft = this.changeLoad(group, server, 1);
    if (!hasRoomLeft && this.options.countsWaste) return false;
    for (const other of this.neighborsOf(group))
      if (!this.isPlaced(other) && this.allows(other, server) && !this.fits(other, server))
        this.ban(other, server);
    return true;
  }

  /** Takes back the last placement, and all bans since. */
  undo(): void {
    const { group, bans, serversUsed } = this.path.pop()!;
    while (this.bans.length > bans) {
      const ban = this.bans.pop()!;
      this.banned[ban] = 0;
      this.serversLeft[Math.floor(ban / this.servers)]++;
    }
    this.changeLoad(group, this.serverOf[group], -1);
    this.serverOf[group] = -1;
    this.serversUsed = serversUsed;
  }

  /** Takes it back and rules it out, with all that mirror it: identical groups, and other empty servers. */
  refute(): void {
    const { group } = this.path[this.path.length - 1];
    const server = this.serverOf[group];
    this.undo();
    const last = server === this.serversUsed ? this.servers - 1 : server;
    for (const twin of this.groups[group].twins)
      if (!this.isPlaced(twin)) for (let other = server; other <= last; other++) this.ban(twin, other);
  }

  fits(group: number, server: number): boolean {
    const { load, capacity } = this;
    const { core } = this.stretch;
    const { spans } = this.groups[group];
    const offset = server * capacity.length;
    const mostRoundedOff = core.rounding * core.size;
    for (let span = 0; span < spans.length; span += 3) {
      // `| 0` makes the index an integer, which is faster.
      const end = spans[span + 1] | 0;
      this.work += 3 + end - spans[span];
      for (let row = spans[span] | 0; row < end; row++) {
        const room = capacity[row] - load[offset + row] - spans[span + 2];
        if (room >= mostRoundedOff) continue;
        if (room < 0 || !this.rowFitsExactly(group, server, this.rows[row])) return false;
      }
    }
    return true;
  }

  private ban(group: number, server: number): void {
    if (!this.allows(group, server)) return;
    this.banned[group * this.servers + server] = 1;
    this.serversLeft[group]--;
    this.bans.push(group * this.servers + server);
  }

  private rowFitsExactly(group: number, server: number, row: number): boolean {
    const { core, rows } = this.stretch;
    const together = (item: number): boolean =>
      this.groupOf[item] === group || this.serverOf[this.groupOf[item]] === server;
    this.work += 1000;
    return fitsExactly(core, this.stretch.members(row).filter(together), rows.resource[row]);
  }

  private neighborsOf(group: number): Int32Array {
    const own = this.groups[group];
    if (own.neighbors) return own.neighbors;
    const neighbors = new Set<number>();
    const { start, end, size } = this.stretch.core;
    for (const item of own.items) {
      for (let other = item - 1; other >= 0 && this.latestEnd[other] > start[item]; other--)
        if (end[other] > start[item]) neighbors.add(this.groupOf[other]);
      for (let other = item + 1; other < size && start[other] < end[item]; other++)
        neighbors.add(this.groupOf[other]);
    }
    this.work += 20 * neighbors.size;
    const list = Int32Array.from(neighbors);
    if (list.length * this.groups.length <= MOST_CACHED_NEIGHBORS) own.neighbors = list;
    return list;
  }

  /** Room that is too small for any group is wasted. False if a row now wastes more than all servers can afford. */
  private changeLoad(group: number, server: number, sign: number): boolean {
    const { load, capacity, wasteLeft, smallest } = this;
    const { spans } = this.groups[group];
    let hasRoomLeft = true;
    for (let span = 0; span < spans.length; span += 3) {
      const end = spans[span + 1] | 0;
      this.work += 2 * (end - spans[span]);
      for (let row = spans[span] | 0; row < end; row++) {
        const at = server * capacity.length + row;
        const before = capacity[row] - load[at];
        const after = before - sign * spans[span + 2];
        load[at] += sign * spans[span + 2];
        wasteLeft[row] += (before < smallest[row] ? before : 0) - (after < smallest[row] ? after : 0);
        if (wasteLeft[row] < 0) hasRoomLeft = false;
      }
    }
    return hasRoomLeft;
  }
}
