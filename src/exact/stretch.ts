// What each part of the engine narrows: the coloring of one stretch, and the lower bound that all stretches share.
// A stretch is a set of requests that overlap no others. Each is colored on its own, and all use the same servers.
import { firstIndex, groupBy, largest, range } from '../model/arrays.js';
import { constraintRows, rowMembers, type Rows } from '../model/cliques.js';
import { fitsExactly, restrict, type Core } from '../model/core.js';
import { isCertificate, type Evidence } from '../model/evidence.js';
import { compactColors } from '../model/instance.js';
import { sweep } from '../model/timeline.js';

const MOST_CACHED_ROWS = 5000;

/** The overloads of a coloring: simultaneous items that hold more of a resource than a server has, by true amounts. */
export function overloadedSets(core: Core, colors: Int32Array): { items: number[]; resource: number }[] {
  const overloads = [];
  for (const items of groupBy(range(core.size), (item) => colors[item]).values()) {
    const server = restrict(core, items);
    const rows = constraintRows(server);
    for (const [row, resource] of rows.resource.entries()) {
      const members = rowMembers(server, rows, row);
      if (fitsExactly(server, members, resource)) continue;
      overloads.push({ items: members.map((member) => items[member]), resource });
    }
  }
  return overloads;
}

function holdsNothing(core: Core, item: number): boolean {
  for (let slot = 0; slot < core.width; slot++) {
    if (core.amount[item * core.width + slot] > 0) return false;
    // A tiny amount may have been rounded to 0.
    if (core.rounding && core.share(core.request[item], slot).num > 0n) return false;
  }
  return true;
}

/** Splits the items at every instant that no request spans. Those that hold nothing fit anywhere, and go apart. */
export function splitInTime(core: Core): number[][] {
  const parts: number[][] = [];
  const weightless: number[] = [];
  let latestEnd = -Infinity;
  for (let item = 0; item < core.size; item++) {
    if (holdsNothing(core, item)) weightless.push(item);
    else {
      if (core.start[item] >= latestEnd) parts.push([]);
      parts[parts.length - 1].push(item);
      latestEnd = Math.max(latestEnd, core.end[item]);
    }
  }
  return weightless.length > 0 ? [...parts, weightless] : parts;
}

/** A stretch with its best coloring so far, which has `upper` servers. Colors count from 0. */
export class Stretch {
  readonly rows: Rows;
  /** The instants of the maximal cliques. */
  readonly cliqueTimes: number[] = [];
  /** By clique: how often the local search was stuck there. */
  readonly searchFailures: Float64Array;
  colors: Int32Array = new Int32Array();
  upper = Infinity;
  private readonly memberCache = new Map<number, number[]>();

  constructor(
    readonly core: Core,
    colors: ArrayLike<number>,
  ) {
    this.rows = constraintRows(core);
    sweep(core, range(core.size), { enter() {}, peak: (time) => this.cliqueTimes.push(time), leave() {} });
    this.searchFailures = new Float64Array(this.cliqueTimes.length);
    this.keepIfBetter(colors);
  }

  members(row: number): number[] {
    if (this.memberCache.size > MOST_CACHED_ROWS) this.memberCache.clear();
    if (!this.memberCache.has(row)) this.memberCache.set(row, rowMembers(this.core, this.rows, row));
    return this.memberCache.get(row)!;
  }

  /** The first maximal clique at or after an instant. */
  cliqueAt(time: number): number {
    return firstIndex(0, this.cliqueTimes.length, (clique) => this.cliqueTimes[clique] >= time);
  }

  /** By clique: the servers that its fullest resource fills, with each load multiplied by `factor`. */
  cliqueLoads(factor: (clique: number, resource: number) => number = () => 1): Float64Array {
    const { count, time, resource, total, capacity } = this.rows;
    const loads = new Float64Array(this.cliqueTimes.length);
    for (let row = 0; row < count; row++) {
      const clique = this.cliqueAt(time[row]);
      loads[clique] = Math.max(loads[clique], (factor(clique, resource[row]) * total[row]) / capacity[row]);
    }
    return loads;
  }

  /** Takes a coloring that is valid for the core's amounts. False if it only fits because they were rounded. */
  offer(colors: Int32Array): boolean {
    if (this.core.rounding && overloadedSets(this.core, colors).length > 0) return false;
    this.keepIfBetter(colors);
    return true;
  }

  /** Takes a coloring that is known to be valid. */
  keepIfBetter(colors: ArrayLike<number>): void {
    const compact = compactColors(colors);
    const count = largest(compact);
    if (count >= this.upper) return;
    this.upper = count;
    this.colors = Int32Array.from(compact, (color) => color - 1);
  }
}

/** The best lower bound so far, shared by every part of a solve. */
export class LowerBound {
  /** A bound with no certificate, which only the result shows. See `keepInReserve`. */
  private reserve?: Evidence;

  /** `asked`: the number of servers in question, if the solve only decides whether they are enough. */
  constructor(
    private known: Evidence,
    readonly asked?: number,
  ) {}

  /** The bound that the parts work from. */
  get value(): number {
    return this.known.bound;
  }

  /** The evidence for the result, which may be for more than `value`. */
  get evidence(): Evidence {
    return this.reserve && this.reserve.bound > this.value ? this.reserve : this.known;
  }

  /** The servers that a coloring must reach, and a bound must pass, to be of use. */
  get target(): number {
    return Math.max(this.value, this.asked ?? 0);
  }

  /** Whether there is work left beside a coloring with `upper` servers. */
  isOpen(upper: number): boolean {
    return this.target < upper && this.value <= (this.asked ?? Infinity);
  }

  /** A certificate also replaces an equal bound that has none. */
  raise(evidence: Evidence): void {
    const isBetterFounded = isCertificate(evidence) && !isCertificate(this.known);
    if (evidence.bound > this.value || (evidence.bound === this.value && isBetterFounded))
      this.known = evidence;
  }

  /** Keeps a bound for the result, while the parts go on as if it were unknown: one of them may find a certificate. */
  keepInReserve(evidence: Evidence): void {
    if (evidence.bound > this.evidence.bound) this.reserve = evidence;
  }
}
