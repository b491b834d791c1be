// Every way to fill one server over time, as a layered graph. There is a layer for each item, in order of start. Its
// states are the sets of earlier items that the server may still hold, and a pattern is a path through the layers.
import { lowestBit } from '../../../model/arrays.js';
import type { Core } from '../../../model/core.js';
import type { Task } from '../../task.js';

/** A set of items is two words of bits, and each active item has one of these slots in it. */
export const MOST_ACTIVE = 64;
const MOST_STATES = 3e6;

interface Layer {
  readonly slot: number;
  /** Two words a state. */
  readonly sets: Int32Array;
  /** By state: the state of the next layer without the item, and with it, or -1 if it does not fit. */
  readonly ifSkipped: Int32Array;
  readonly ifTaken: Int32Array;
}

export interface Layers {
  readonly layers: readonly Layer[];
  /** By item. */
  readonly layerOf: ReadonlyMap<number, number>;
  readonly states: number;
  /** By layer and state: the most that the items from there on are worth. Each search overwrites it. */
  readonly worthAhead: readonly Float64Array[];
}

export function addSlot(set: Int32Array, slot: number): void {
  set[slot >> 5] |= 1 << slot;
}

/** Numbers sets in order of first appearance, by a hash table with linear probing. */
class SetNumbers {
  readonly words: number[] = [];
  private readonly table: Int32Array;

  constructor(most: number) {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * most))).fill(-1);
  }

  numberOf(low: number, high: number): number {
    const { table, words } = this;
    const hash = Math.imul(low ^ (low >>> 15) ^ Math.imul(high ^ (high >>> 13), 0x85ebca6b), 0x9e3779b1);
    let at = hash >>> (Math.clz32(table.length) + 1);
    for (; table[at] >= 0; at = (at + 1) & (table.length - 1))
      if (words[2 * table[at]] === low && words[2 * table[at] + 1] === high) return table[at];
    table[at] = words.length / 2;
    words.push(low, high);
    return table[at];
  }
}

/** Whether an item fits beside those of a state. `itemIn` goes by slot of the set. */
function fits(core: Core, item: number, itemIn: Int32Array, sets: Int32Array, state: number): boolean {
  const { width, resource, amount, capacity } = core;
  for (let offset = 0; offset < width; offset++) {
    const own = resource[item * width + offset];
    let load = amount[item * width + offset];
    for (let word = 0; word < 2; word++) {
      for (let rest = sets[2 * state + word]; rest !== 0; rest &= rest - 1) {
        const cell = itemIn[32 * word + lowestBit(rest)] * width + offset;
        if (resource[cell] === own) load += amount[cell];
      }
    }
    if (load > capacity[own]) return false;
  }
  return true;
}

/** The layers of items in order of start. Undefined if they would have too many states. */
export function* layersOf(core: Core, items: readonly number[]): Task<Layers | undefined> {
  const itemIn = new Int32Array(MOST_ACTIVE).fill(-1);
  const layers: Layer[] = [];
  let sets = new Int32Array(2);
  let states = 0;
  for (const [at, item] of items.entries()) {
    const count = sets.length / 2;
    const slot = itemIn.indexOf(-1);
    states += count;
    if (slot < 0 || states > MOST_STATES) return undefined;
    itemIn[slot] = item;
    const own = new Int32Array(2);
    addSlot(own, slot);
    // The items that end before the next starts drop out of the sets.
    const nextStart = core.start[items[at + 1]] ?? Infinity;
    const staying = itemIn.map((other) => (other >= 0 && core.end[other] > nextStart ? other : -1));
    const kept = new Int32Array(2);
    for (let other = 0; other < MOST_ACTIVE; other++) if (staying[other] >= 0) addSlot(kept, other);

    const next = new SetNumbers(2 * count);
    const ifSkipped = new Int32Array(count);
    const ifTaken = new Int32Array(count).fill(-1);
    for (let state = 0; state < count; state++) {
      const low = sets[2 * state];
      const high = sets[2 * state + 1];
      ifSkipped[state] = next.numberOf(low & kept[0], high & kept[1]);
      if (fits(core, item, itemIn, sets, state))
        ifTaken[state] = next.numberOf((low | own[0]) & kept[0], (high | own[1]) & kept[1]);
    }
    layers.push({ slot, sets, ifSkipped, ifTaken });
    sets = Int32Array.from(next.words);
    itemIn.set(staying);
    yield 10_000 + 80 * count;
  }
  const worthAhead = [...layers.map(({ ifTaken }) => new Float64Array(ifTaken.length)), new Float64Array(1)];
  return { layers, layerOf: new Map(items.map((item, at) => [item, at])), states, worthAhead };
}
