// The load of some servers in every row. Each server has a segment tree, with nodes only where something was added.
// All nodes share one array, which spares the garbage collector. A load is at most a capacity, so it fits 32 bits.

/** The fields of a node. `OWN` is a load in every row below it. */
const OWN = 0;
/** The highest load below, counting `OWN`. */
const PEAK = 1;
const LEFT = 2;
const RIGHT = 3;
const NODE_SIZE = 4;
/** Stands for every missing child, and holds no load. */
const EMPTY = 0;
/** A range meets at most four nodes at each of at most 32 depths. */
const MOST_NEW_NODES = 128;

const NO_ROW = -1;

const rootOf = (server: number): number => (server + 1) * NODE_SIZE;

export class LoadProfiles {
  private nodes: Int32Array;
  private used: number;
  /** By server: the row that last refused an item, and a load that it exceeds. It tends to refuse the next too. */
  private readonly refusedAt: number[];
  private readonly refusedAbove: number[];

  constructor(
    servers: number,
    private readonly rows: number,
  ) {
    this.used = rootOf(servers);
    this.refusedAt = new Array<number>(servers).fill(NO_ROW);
    this.refusedAbove = new Array<number>(servers).fill(0);
    this.nodes = new Int32Array(2 * (this.used + MOST_NEW_NODES * NODE_SIZE));
  }

  add(server: number, from: number, to: number, amount: number): void {
    if (from === to) return;
    if (this.used + MOST_NEW_NODES * NODE_SIZE > this.nodes.length) {
      const nodes = new Int32Array(2 * this.nodes.length);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    this.addBelow(rootOf(server), 0, this.rows, from, to, amount | 0);
  }

  /** Whether the load is above `most` in one of the rows `from` to `to - 1`. */
  exceeds(server: number, from: number, to: number, most: number): boolean {
    if (from === to) return false;
    const known = this.refusedAt[server];
    if (from <= known && known < to && most <= this.refusedAbove[server]) return true;
    const row = this.rowAbove(rootOf(server), 0, this.rows, from, to, most | 0);
    if (row === NO_ROW) return false;
    this.refusedAt[server] = row;
    this.refusedAbove[server] = most;
    return true;
  }

  /** The node has the rows `low` to `high - 1`. */
  private addBelow(node: number, low: number, high: number, from: number, to: number, amount: number): void {
    const { nodes } = this;
    if (from <= low && high <= to) {
      nodes[node + OWN] += amount;
      nodes[node + PEAK] += amount;
      return;
    }
    const middle = (low + high) >> 1;
    if (from < middle) this.addBelow(this.child(node + LEFT), low, middle, from, to, amount);
    if (to > middle) this.addBelow(this.child(node + RIGHT), middle, high, from, to, amount);
    nodes[node + PEAK] =
      nodes[node + OWN] + Math.max(nodes[nodes[node + LEFT] + PEAK], nodes[nodes[node + RIGHT] + PEAK]);
  }

  /** The node that a link points to, which is made if it is missing. */
  private child(link: number): number {
    if (this.nodes[link] === EMPTY) {
      this.nodes[link] = this.used;
      this.used += NODE_SIZE;
    }
    return this.nodes[link];
  }

  /** The last row with a load above `most`. Ties come in order of time, so it is likeliest to refuse the next item. */
  private rowAbove(node: number, low: number, high: number, from: number, to: number, most: number): number {
    const { nodes } = this;
    if (nodes[node + PEAK] <= most) return NO_ROW;
    const rest = most - nodes[node + OWN];
    if (rest < 0) return Math.min(high, to) - 1;
    const middle = (low + high) >> 1;
    const row = to > middle ? this.rowAbove(nodes[node + RIGHT], middle, high, from, to, rest) : NO_ROW;
    if (row !== NO_ROW || from >= middle) return row;
    return this.rowAbove(nodes[node + LEFT], low, middle, from, to, rest);
  }
}
