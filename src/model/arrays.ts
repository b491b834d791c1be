/** 0, 1, ..., length - 1. */
export function range(length: number): number[] {
  const values = new Array<number>(length);
  for (let index = 0; index < length; index++) values[index] = index;
  return values;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Unlike Math.max(...values), safe for any length. */
export function largest(values: Iterable<number>, ifEmpty = 0): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most === -Infinity ? ifEmpty : most;
}

/** The first of the items with the highest score; `items` must not be empty. */
export function bestBy<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  return items[Math.max(0, scores.indexOf(largest(scores)))];
}

/** Groups in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The place, from 0, of the lowest bit that is set in a word of a bit set. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The first index in [from, to) at which `holds` is true, given that it stays true from there on; else `to`. */
export function firstIndex(from: number, to: number, holds: (index: number) => boolean): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (holds(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** A copy with twice the room. */
export function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** The least value once the `skipped` least are taken away, by Hoare's selection. It reorders the values. */
export function leastAfter(values: Float64Array, skipped: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (skipped <= right) high = right;
    else if (skipped >= left) low = left;
    else break;
  }
  return values[skipped];
}

/** Whether a value is an object with keys, and no list. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
