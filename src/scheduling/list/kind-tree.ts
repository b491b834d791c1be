// A k-d tree over the kinds of item, so that kinds with like amounts share a node. Items of a kind hold the same
// amounts of the same resources. Node 1 is the root, and the children of node n are 2n and 2n + 1.
import { demandKey, type Core } from '../../model/core.js';

/** The last resource of a node whose kinds are of several categories. */
export const MIXED = -1;
const KINDS_PER_LEAF = 8;

/** Kinds are numbered in the order of the leaves. */
export interface KindTree {
  /** A power of two. Leaf l is node `leaves + l`. */
  readonly leaves: number;
  /** By leaf, with one more at the end. */
  readonly firstKind: Int32Array;
  /** By kind: its leaf, and one of its items. */
  readonly leafOf: Int32Array;
  readonly sample: Int32Array;
  /** By item. */
  readonly kindOf: Int32Array;
  /** By node: the resource of the last slot, or `MIXED`. */
  readonly lastResource: Int32Array;
}

function swap(values: Float64Array | Int32Array, a: number, b: number): void {
  const value = values[a];
  values[a] = values[b];
  values[b] = value;
}

/** Quickselect: reorders the keys from `low` to `high`, and the items with them, so that those before `nth` are the least. */
function select(keys: Float64Array, items: Int32Array, low: number, high: number, nth: number): void {
  while (low < high) {
    // An irregular choice, so that no usual order of the keys makes it slow.
    const pivot = keys[low + Math.floor(((nth * 0.618 + high * 0.414) % 1) * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      swap(keys, left, right);
      swap(items, left++, right--);
    }
    if (nth <= right) high = right;
    else if (nth >= left) low = left;
    else return;
  }
}

export function kindTreeOf(core: Core): KindTree {
  const { size, width, shared, amount, resource } = core;
  const sampleOfKey = new Map<string, number>();
  const sampleOfItem = new Int32Array(size);
  for (let item = 0; item < size; item++) {
    const key = demandKey(core, item);
    sampleOfItem[item] = sampleOfKey.get(key) ?? item;
    if (sampleOfItem[item] === item) sampleOfKey.set(key, item);
  }
  const sample = Int32Array.from(sampleOfKey.values());
  const kinds = sample.length;
  const leaves = 2 ** Math.ceil(Math.log2(Math.max(1, kinds / KINDS_PER_LEAF)));
  const firstKind = new Int32Array(leaves + 1).map((_, leaf) => Math.floor((leaf * kinds) / leaves));
  const lastResourceOf = (kind: number): number => resource[(sample[kind] + 1) * width - 1];

  // The axes are the slots, and then the category if there is one. They take turns, the category first.
  const axes = width > shared ? width + 1 : width;
  const coordinate = (kind: number, axis: number): number =>
    axis < width ? amount[sample[kind] * width + axis] : lastResourceOf(kind);
  const keys = new Float64Array(kinds);

  function halve(firstLeaf: number, endLeaf: number, axis: number): void {
    if (endLeaf - firstLeaf === 1) return;
    const from = firstKind[firstLeaf];
    const to = firstKind[endLeaf];
    // An axis on which all these kinds agree loses its turn.
    let areDifferent = false;
    for (let tried = 0; tried < axes && !areDifferent; tried++) {
      for (let kind = from; kind < to; kind++) {
        keys[kind] = coordinate(kind, axis);
        if (keys[kind] !== keys[from]) areDifferent = true;
      }
      axis = (axis + 1) % axes;
    }
    // Ties go by item. Amounts have 30 bits and items 21, so a key is exact.
    for (let kind = from; kind < to; kind++) keys[kind] = keys[kind] * size + sample[kind];
    const middleLeaf = (firstLeaf + endLeaf) / 2;
    select(keys, sample, from, to - 1, firstKind[middleLeaf]);
    halve(firstLeaf, middleLeaf, axis);
    halve(middleLeaf, endLeaf, axis);
  }
  halve(0, leaves, width % axes);

  const leafOf = new Int32Array(kinds);
  const kindOfSample = new Int32Array(size);
  const lastResource = new Int32Array(2 * leaves);
  for (let leaf = 0; leaf < leaves; leaf++) {
    lastResource[leaves + leaf] = lastResourceOf(firstKind[leaf]);
    for (let kind = firstKind[leaf]; kind < firstKind[leaf + 1]; kind++) {
      leafOf[kind] = leaf;
      kindOfSample[sample[kind]] = kind;
      if (lastResourceOf(kind) !== lastResource[leaves + leaf]) lastResource[leaves + leaf] = MIXED;
    }
  }
  for (let node = leaves - 1; node > 0; node--)
    lastResource[node] =
      lastResource[2 * node] === lastResource[2 * node + 1] ? lastResource[2 * node] : MIXED;
  return {
    leaves,
    firstKind,
    leafOf,
    sample,
    lastResource,
    kindOf: sampleOfItem.map((item) => kindOfSample[item]),
  };
}
