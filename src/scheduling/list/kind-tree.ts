// A k-d tree over the kinds of item, so that kinds with like amounts share a node. Items of a kind hold the same
// amounts of the same resources. Node 1 is the root, and the children of node n are 2n and 2n + 1.
import { demandKey, type Core } from '../../model/core.js';

/** The last resource of a node whose kinds are of several categories. */
export const MIXED = -1;

export interface KindTree {
  /** A power of two. Kind k is node `leaves + k`, and some numbers have no kind. */
  readonly leaves: number;
  /** By item. */
  readonly kindOf: Int32Array;
  /** By node: the resource of the last slot, or `MIXED`. */
  readonly lastResource: Int32Array;
}

/** Quickselect: reorders the keys from `low` to `high`, so that those before `nth` are the least. */
function select(keys: Float64Array, low: number, high: number, nth: number): void {
  while (low < nth && nth <= high) {
    // An irregular choice, so that no usual order of the keys makes it slow.
    const pivot = keys[low + Math.floor(((low * 0.618 + high * 0.414) % 1) * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const larger = keys[left];
      keys[left++] = keys[right];
      keys[right--] = larger;
    }
    if (nth <= right) high = right;
    else low = left;
  }
}

export function kindTreeOf(core: Core): KindTree {
  const { size, width, shared, amount, resource } = core;
  const sampleOfKey = new Map<string, number>();
  const sampleOf = new Int32Array(size).map((_, item) => {
    const key = demandKey(core, item);
    const sample = sampleOfKey.get(key) ?? item;
    if (sample === item) sampleOfKey.set(key, item);
    return sample;
  });
  /** An item of each kind. */
  const samples = Int32Array.from(sampleOfKey.values());
  const leaves = 2 ** Math.ceil(Math.log2(samples.length));
  const kindOfSample = new Int32Array(size);
  const lastResource = new Int32Array(2 * leaves);
  const keys = new Float64Array(samples.length);
  // The axes are the slots, and then the category if there is one. They take turns, the category first.
  const axes = width > shared ? width + 1 : width;
  const coordinate = (item: number, axis: number): number =>
    axis < width ? amount[item * width + axis] : resource[(item + 1) * width - 1];

  /** Puts the samples that are least on an axis before `middle`, and returns the next axis. */
  function split(from: number, middle: number, to: number, axis: number): number {
    // An axis on which all these kinds agree loses its turn.
    for (let tried = 0, areDifferent = false; tried < axes && !areDifferent; tried++) {
      for (let at = from; at < to; at++) {
        // Amounts have 30 bits and items 21, so a key holds both exactly.
        keys[at] = coordinate(samples[at], axis) * size + samples[at];
        areDifferent ||= keys[at] - samples[at] !== keys[from] - samples[from];
      }
      axis = (axis + 1) % axes;
    }
    select(keys, from, to - 1, middle);
    for (let at = from; at < to; at++) samples[at] = keys[at] - size * Math.floor(keys[at] / size);
    return axis;
  }

  /** Spreads some samples over the leaves below a node, and returns its last resource. */
  function build(node: number, from: number, to: number, axis: number): number {
    if (node >= leaves) {
      kindOfSample[samples[from]] = node - leaves;
      lastResource[node] = coordinate(samples[from], width);
    } else {
      const middle = (from + to + 1) >> 1;
      if (middle < to) axis = split(from, middle, to, axis);
      const left = build(2 * node, from, middle, axis);
      const right = middle < to ? build(2 * node + 1, middle, to, axis) : left;
      lastResource[node] = left === right ? left : MIXED;
    }
    return lastResource[node];
  }
  build(1, 0, samples.length, width % axes);
  return { leaves, lastResource, kindOf: sampleOf.map((item) => kindOfSample[item]) };
}
