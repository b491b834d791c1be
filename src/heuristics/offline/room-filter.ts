// Rules out servers of a batch for an item, all 32 at once. Rows are cut into buckets, and amounts are rounded down
// to levels. A server's floor in a bucket is the load of its items that span the whole bucket. It is never above the
// true load, so a server that fits is never ruled out: the sizes below decide the speed, and never a color.
import { firstIndex } from '../../model/arrays.js';
import type { Rows } from '../../model/cliques.js';
import type { Core } from '../../model/core.js';
import { ALL_SERVERS, BATCH_SIZE } from './server-batch.js';

/** What an item of average length spans. A spot is one level in one bucket. */
const FEWEST_BUCKETS_PER_ITEM = 32;
const MOST_BUCKETS_PER_ITEM = 128;
const SPOTS_PER_ITEM = 2048;
/** These bound the memory, and the work of clearing it for each batch. */
const MOST_BUCKETS = 2 ** 16;
const MOST_SPOTS = 2 ** 21;
/** How many of a cell's buckets the closer look reads. */
const MOST_LOOKS = 16;

/** Chooses the rows of a bucket, and the levels: some of the amounts, evenly spaced in their order, from the least. */
function chooseGrid({ amount }: Core, { count, from, to }: Rows): { bucketSize: number; levels: Int32Array } {
  const amounts = new Set<number>();
  let rowsSpanned = 0;
  for (let cell = 0; cell < amount.length; cell++) {
    amounts.add(amount[cell]);
    rowsSpanned += to[cell] - from[cell];
  }
  const meanSpan = Math.max(1, rowsSpanned / amount.length);
  // The fewer the amounts, the more buckets there can be.
  const affordable = Math.max(FEWEST_BUCKETS_PER_ITEM, SPOTS_PER_ITEM / amounts.size);
  const bucketsPerItem = Math.min(MOST_BUCKETS_PER_ITEM, affordable);
  const bucketSize = Math.ceil(Math.max(meanSpan / bucketsPerItem, count / MOST_BUCKETS));
  const mostLevels = bucketSize * Math.min(SPOTS_PER_ITEM / meanSpan, MOST_SPOTS / count);
  const sorted = Int32Array.from(amounts).sort();
  const length = Math.min(sorted.length, Math.ceil(mostLevels));
  const levels = new Int32Array(length).map(
    (_, level) => sorted[Math.floor((level * sorted.length) / length)],
  );
  return { bucketSize, levels };
}

/** An item's turn is its place in the order of first-fit, and a group is a list of turns. */
export class RoomFilter {
  private readonly bucketSize: number;
  private readonly buckets: number;
  private readonly levels: Int32Array;
  /** By spot: the servers whose floor leaves less room than the level. */
  private readonly refusing: Int32Array;
  /** Two more spots, at which no server ever refuses, and all always do. */
  private readonly openSpot: number;
  private readonly shutSpot: number;
  /** By server and bucket. */
  private readonly floors: Int32Array;
  private readonly levelsRefused: Int32Array;
  /** By turn and slot, so that a pass reads them in sequence: the spots of a cell's first, middle and last row. */
  private readonly firstSpot: Int32Array;
  private readonly middleSpot: Int32Array;
  private readonly lastSpot: Int32Array;
  /** By group and slot: the least level of the group's items, in a bucket that they all meet. */
  private readonly commonSpot: Int32Array;

  constructor(
    private readonly core: Core,
    private readonly rows: Rows,
    order: readonly number[],
    groups: readonly (readonly number[])[],
  ) {
    const { width, amount } = core;
    const { bucketSize, levels } = chooseGrid(core, rows);
    this.bucketSize = bucketSize;
    this.levels = levels;
    this.buckets = Math.ceil(rows.count / bucketSize);
    this.openSpot = this.buckets * levels.length;
    this.shutSpot = this.openSpot + 1;
    this.refusing = new Int32Array(this.shutSpot + 1).fill(ALL_SERVERS, this.shutSpot);
    this.floors = new Int32Array(BATCH_SIZE * this.buckets);
    this.levelsRefused = new Int32Array(BATCH_SIZE * this.buckets);
    this.firstSpot = new Int32Array(order.length * width).fill(this.openSpot);
    this.middleSpot = this.firstSpot.slice();
    this.lastSpot = this.firstSpot.slice();
    const spotOf = (row: number, level: number): number =>
      Math.floor(row / bucketSize) * levels.length + level;
    for (let at = 0; at < order.length * width; at++) {
      const cell = order[Math.floor(at / width)] * width + (at % width);
      if (rows.from[cell] === rows.to[cell]) continue;
      const level = firstIndex(0, levels.length, (other) => levels[other] > amount[cell]) - 1;
      this.firstSpot[at] = spotOf(rows.from[cell], level);
      this.middleSpot[at] = spotOf((rows.from[cell] + rows.to[cell]) >> 1, level);
      this.lastSpot[at] = spotOf(rows.to[cell] - 1, level);
    }
    this.commonSpot = new Int32Array(groups.length * width);
    groups.forEach((turns, group) => this.setGroup(group, turns));
  }

  clear(): void {
    this.refusing.fill(0, 0, this.openSpot);
    this.floors.fill(0);
    this.levelsRefused.fill(0);
  }

  /** To be called when the items of a group have changed. */
  setGroup(group: number, turns: readonly number[]): void {
    const { width } = this.core;
    for (let slot = 0; slot < width; slot++)
      this.commonSpot[group * width + slot] = this.commonSpotOf(turns, slot);
  }

  /** True only if no item of the group fits any server. */
  refusesGroup(group: number): boolean {
    const { width } = this.core;
    let ruledOut = 0;
    for (let at = group * width; at < (group + 1) * width; at++)
      ruledOut |= this.refusing[this.commonSpot[at]];
    return ruledOut === ALL_SERVERS;
  }

  /** The set of servers that may have room for the item of a turn. */
  candidates(turn: number): number {
    const { refusing, firstSpot, middleSpot, lastSpot } = this;
    const { width } = this.core;
    let ruledOut = 0;
    // A glance at three spots rules out all servers for most items.
    for (let at = turn * width; at < (turn + 1) * width; at++)
      ruledOut |= refusing[firstSpot[at]] | refusing[middleSpot[at]] | refusing[lastSpot[at]];
    // The closer look reads some more spots of each cell.
    const levels = this.levels.length;
    for (let at = turn * width; at < (turn + 1) * width && ruledOut !== ALL_SERVERS; at++) {
      const last = lastSpot[at];
      const step = levels * (Math.ceil((last - firstSpot[at]) / (levels * MOST_LOOKS)) | 0);
      for (let spot = firstSpot[at]; spot < last; spot += step) ruledOut |= refusing[spot];
    }
    return ~ruledOut;
  }

  /** Raises a server's floors by one cell of an item that it has taken. */
  add(server: number, cell: number): void {
    const { core, rows, bucketSize, levels, refusing, floors, levelsRefused } = this;
    // With `| 0`, the loop runs on integers.
    const capacity = core.capacity[core.resource[cell]] | 0;
    const amount = core.amount[cell] | 0;
    const firstBucket = Math.ceil(rows.from[cell] / bucketSize) | 0;
    const endBucket = Math.floor(rows.to[cell] / bucketSize) | 0;
    const top = levels.length - 1;
    for (let bucket = firstBucket; bucket < endBucket; bucket++) {
      const at = server * this.buckets + bucket;
      floors[at] += amount;
      const room = capacity - floors[at];
      let level = top - levelsRefused[at];
      for (; level >= 0 && levels[level] > room; level--)
        refusing[bucket * levels.length + level] |= 1 << server;
      levelsRefused[at] = top - level;
    }
  }

  private commonSpotOf(turns: readonly number[], slot: number): number {
    if (turns.length === 0) return this.shutSpot;
    const levels = this.levels.length;
    let first = 0;
    let last = this.buckets - 1;
    let level = levels - 1;
    for (const turn of turns) {
      const at = turn * this.core.width + slot;
      first = Math.max(first, Math.floor(this.firstSpot[at] / levels));
      last = Math.min(last, Math.floor(this.lastSpot[at] / levels));
      level = Math.min(level, this.firstSpot[at] % levels);
      if (first > last) return this.openSpot;
    }
    return ((first + last) >> 1) * levels + level;
  }
}
