// First-fit, a batch of 32 servers at a time. Whether a server takes an item depends only on the earlier items that
// it took, so one pass over the items that are still waiting fills a batch for good.
import { range } from '../../model/arrays.js';
import type { Rows } from '../../model/cliques.js';
import type { Core } from '../../model/core.js';
import { NO_SERVER } from '../load/room-tree.js';
import { RoomFilter } from './room-filter.js';
import { ALL_SERVERS, BATCH_SIZE, ServerBatch } from './server-batch.js';

/** With fewer items, building the filter costs more than trying every server. */
export const FEWEST_FILTERED = 500;
/** Neighbors in the order are often alike, and then one test turns a whole group of them away. */
const GROUP_SIZE = 32;

/** An item's turn is its place in `order`. The colors go by item, and count from 0. */
export class BatchFirstFit {
  private readonly batch: ServerBatch;
  private readonly filter?: RoomFilter;
  /** By group: the turns of the items that have no color yet. */
  private readonly waiting: number[][] = [];
  private firstGroup = 0;
  /** Where the pass stands, and the color of the batch's first server. */
  private group = 0;
  private firstColor = 0;

  constructor(
    core: Core,
    rows: Rows,
    private readonly order: readonly number[],
    private readonly colors: Int32Array,
  ) {
    const turns = range(order.length);
    for (let first = 0; first < turns.length; first += GROUP_SIZE)
      this.waiting.push(turns.slice(first, first + GROUP_SIZE));
    this.batch = new ServerBatch(core, rows);
    if (order.length >= FEWEST_FILTERED) this.filter = new RoomFilter(core, rows, order, this.waiting);
  }

  get isDone(): boolean {
    return this.firstGroup === this.waiting.length;
  }

  /** Goes on until some more items have colors, and returns how many servers a plain scan would try for them. */
  advance(): number {
    const { waiting, filter } = this;
    let tries = 0;
    while (tries === 0) {
      if (this.group === waiting.length) this.openBatch();
      const group = this.group++;
      if (!filter?.refusesGroup(group)) tries = this.offer(group);
    }
    while (!this.isDone && waiting[this.firstGroup].length === 0) this.firstGroup++;
    return tries;
  }

  private openBatch(): void {
    this.batch.clear();
    this.filter?.clear();
    this.firstColor += BATCH_SIZE;
    this.group = this.firstGroup;
  }

  private offer(group: number): number {
    const { batch, filter, order, colors } = this;
    const turns = this.waiting[group];
    let tries = 0;
    let refused = 0;
    for (let at = 0; at < turns.length; at++) {
      const turn = turns[at];
      const candidates = filter ? filter.candidates(turn) : ALL_SERVERS;
      const server = candidates === 0 ? NO_SERVER : batch.lowestFit(order[turn], candidates);
      if (server === NO_SERVER) {
        turns[refused++] = turn;
        continue;
      }
      batch.add(server, order[turn]);
      filter?.add(server, order[turn]);
      colors[order[turn]] = this.firstColor + server;
      tries += this.firstColor + server + 1;
    }
    if (refused < turns.length) {
      turns.length = refused;
      filter?.setGroup(group, turns);
    }
    return tries;
  }
}
