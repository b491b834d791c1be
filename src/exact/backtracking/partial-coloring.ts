// What backtracking works on: groups of items that must share a server, and a coloring of some of them.
import { groupBy, range, sum } from '../../model/arrays.js';
import { usersByResource } from '../../model/cliques.js';
import { amountIn, demandKey, fitsExactly, requestPositions, totalShare } from '../../model/core.js';
import type { Core } from '../../model/core.js';
import type { Forced } from '../../model/evidence.js';
import { sweep } from '../../model/timeline.js';
import type { Stretch } from '../stretch.js';

/** Neighbors are kept while the lists of all groups, were they as long, would have at most this many entries. */
const MOST_CACHED_NEIGHBORS = 2e7;

/** Items that are placed together, with what they hold in every row. */
interface ItemGroup {
  readonly items: readonly number[];
  /** Three numbers for each span of rows: its first row, its last row plus one, and the amount held. No two overlap. */
  readonly spans: Float64Array;
  /** The sum of its shares of a server. */
  readonly size: number;
  /** The groups, itself included, that could take its place in any coloring. */
  twins: readonly number[];
  /** The groups that overlap it in time, once they are known. */
  neighbors?: Int32Array;
}

function spansOf({ core, rows }: Stretch, items: readonly number[]): Float64Array {
  const changes: { row: number; amount: number; cells: number }[] = [];
  for (const item of items) {
    for (let cell = item * core.width; cell < (item + 1) * core.width; cell++) {
      if (rows.from[cell] >= rows.to[cell]) continue;
      changes.push({ row: rows.from[cell], amount: core.amount[cell], cells: 1 });
      changes.push({ row: rows.to[cell], amount: -core.amount[cell], cells: -1 });
    }
  }
  changes.sort((a, b) => a.row - b.row);
  const spans: number[] = [];
  let amount = 0;
  let cells = 0;
  for (const [index, change] of changes.entries()) {
    amount += change.amount;
    cells += change.cells;
    if (cells === 0) continue;
    const from = change.row;
    const to = changes[index + 1].row;
    if (from === to) continue;
    const continuesLast =
      spans.at(-2) === from && spans.at(-1) === amount && rows.resource[from - 1] === rows.resource[from];
    // Equal rounded amounts may differ in truth, so their rows stay apart.
    if (continuesLast && !core.rounding) spans[spans.length - 2] = to;
    else spans.push(from, to, amount);
  }
  return Float64Array.from(spans);
}

/** Rows between two ends of spans are alike. Renumbers the spans to keep one of each run, and returns the rows kept. */
function dropRepeatedRows(groups: readonly ItemGroup[]): number[] {
  const ends = new Set<number>();
  for (const { spans } of groups)
    for (let span = 0; span < spans.length; span += 3) ends.add(spans[span]).add(spans[span + 1]);
  const kept = [...ends].sort((a, b) => a - b);
  const rank = new Map(kept.map((row, index) => [row, index]));
  for (const { spans } of groups)
    for (let at = 0; at < spans.length; at++) if (at % 3 < 2) spans[at] = rank.get(spans[at])!;
  return kept.slice(0, -1);
}

/** The groups for a number of servers. Their spans count in `rows`, which lists rows of the stretch. */
function itemGroupsOf(stretch: Stretch, servers: number): { groups: ItemGroup[]; rows: number[] } {
  const { core } = stretch;
  const groups: ItemGroup[] = forcedGroups(core, servers).map((items, index) => ({
    items,
    spans: spansOf(stretch, items),
    size: sum(items.map((item) => totalShare(core, item))),
    twins: [index],
  }));
  const singles = range(groups.length).filter((group) => groups[group].items.length === 1);
  const keyOf = (group: number): string => `${demandKey(core, groups[group].items[0])}${groups[group].spans}`;
  for (const twins of groupBy(singles, keyOf).values()) for (const twin of twins) groups[twin].twins = twins;
  return { groups, rows: dropRepeatedRows(groups) };
}

/**
 * Items that share a server in every coloring with so many servers. An item that is larger than all the room left at
 * the previous maximal clique must take the place of one that has ended since. If those all share a server, it joins
 * them. This turns Theorem 2.2's instances back into graphs. `onForced` gets each such step, for a certificate.
 */
export function forcedGroups(core: Core, servers: number, onForced?: (step: Forced) => void): number[][] {
  // Union-find, with path halving.
  const parent = range(core.size);
  const find = (item: number): number => {
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  };
  for (const [resource, users] of usersByResource(core)) {
    let load = 0;
    let lastEntered = 0;
    let lastAtPeak = 0;
    let roomAtPeak = Infinity;
    let ended: number[] = [];
    sweep(core, users, {
      enter(item) {
        const amount = amountIn(core, item, resource);
        load += amount;
        lastEntered = item;
        const isForced = amount > roomAtPeak && ended.every((other) => find(other) === find(ended[0]));
        if (!isForced) return;
        parent[find(item)] = find(ended[0]);
        const [request, atStartOf] = requestPositions(core, [item, lastAtPeak]);
        onForced?.({ request, resource: core.resourceName[resource], atStartOf });
      },
      peak() {
        roomAtPeak = servers * core.capacity[resource] - load;
        lastAtPeak = lastEntered;
        ended = [];
      },
      leave(item) {
        load -= amountIn(core, item, resource);
        ended.push(item);
      },
    });
  }
  return [...groupBy(range(core.size), find).values()];
}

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
