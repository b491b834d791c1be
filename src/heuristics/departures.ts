import { compareExact, type Exact } from '../model/exact-number.js';

/** A binary heap of the active requests, the earliest end first. */
export class Departures<T> {
  // Ends are kept apart from their owners so that sifting reads one compact array.
  private readonly ends: Exact[] = [];
  private readonly owners: T[] = [];

  get size(): number {
    return this.ends.length;
  }

  add(end: Exact, owner: T): void {
    const { ends, owners } = this;
    let hole = ends.length;
    for (let parent; hole > 0 && compareExact(ends[(parent = (hole - 1) >> 1)], end) > 0; hole = parent) {
      ends[hole] = ends[parent];
      owners[hole] = owners[parent];
    }
    ends[hole] = end;
    owners[hole] = owner;
  }

  /** Removes and returns one request that has ended by `now`, if there is one. */
  takeEnded(now: Exact): T | undefined {
    const { ends, owners } = this;
    if (ends.length === 0 || compareExact(ends[0], now) > 0) return undefined;
    const ended = owners[0];
    const end = ends.pop()!;
    const owner = owners.pop()!;
    if (ends.length === 0) return ended;
    let hole = 0;
    for (let child = 1; child < ends.length; hole = child, child = 2 * child + 1) {
      if (child + 1 < ends.length && compareExact(ends[child + 1], ends[child]) < 0) child++;
      if (compareExact(ends[child], end) >= 0) break;
      ends[hole] = ends[child];
      owners[hole] = owners[child];
    }
    ends[hole] = end;
    owners[hole] = owner;
    return ended;
  }
}
