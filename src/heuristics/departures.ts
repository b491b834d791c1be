import { compareExact, toFloat, type Exact } from '../model/exact-number.js';

/** A binary heap of small whole ids by their end, the earliest first. */
export class Departures {
  size = 0;
  private keys = new Float64Array(8);
  private ids = new Int32Array(8);
  /** By id: the ends that are not floats, whose keys are only near. */
  private readonly strings = new Map<number, string>();

  add(end: Exact, id: number): void {
    if (this.size === this.ids.length) this.grow();
    if (typeof end === 'string') this.strings.set(id, end);
    const { keys, ids } = this;
    const key = toFloat(end);
    let hole = this.size++;
    for (
      let parent = (hole - 1) >> 1;
      hole > 0 && this.before(key, id, keys[parent], ids[parent]);
      parent = (hole - 1) >> 1
    ) {
      keys[hole] = keys[parent];
      ids[hole] = ids[parent];
      hole = parent;
    }
    keys[hole] = key;
    ids[hole] = id;
  }

  /** Removes and returns an id that has ended by `now`, or -1. */
  takeEnded(now: Exact): number {
    const { keys, ids, strings } = this;
    const ended = ids[0];
    if (this.size === 0 || compareExact(strings.size > 0 ? this.endOf(keys[0], ended) : keys[0], now) > 0)
      return -1;
    if (strings.size > 0) strings.delete(ended);
    const size = --this.size;
    const key = keys[size];
    const id = ids[size];
    let hole = 0;
    for (let child = 1; child < size; hole = child, child = 2 * child + 1) {
      if (child + 1 < size) child += +this.before(keys[child + 1], ids[child + 1], keys[child], ids[child]);
      if (!this.before(keys[child], ids[child], key, id)) break;
      keys[hole] = keys[child];
      ids[hole] = ids[child];
    }
    keys[hole] = key;
    ids[hole] = id;
    return ended;
  }

  private endOf(key: number, id: number): Exact {
    return this.strings.get(id) ?? key;
  }

  private before(keyA: number, idA: number, keyB: number, idB: number): boolean {
    if (this.strings.size === 0 || Math.abs(keyA - keyB) > 1e-14 * Math.abs(keyA) + 1e-300)
      return keyA < keyB;
    return compareExact(this.endOf(keyA, idA), this.endOf(keyB, idB)) < 0;
  }

  private grow(): void {
    const { keys, ids } = this;
    (this.keys = new Float64Array(2 * this.size)).set(keys);
    (this.ids = new Int32Array(2 * this.size)).set(ids);
  }
}
