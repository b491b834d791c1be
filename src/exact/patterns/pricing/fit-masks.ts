import type { ItemKind } from '../packing.js';

const MOST_STEPS = 256;
const MOST_WORDS = 4e6;

/**
 * For each resource and amount of free room, a bit set of the kinds that may fit. It lets the knapsack search skip 32
 * kinds at a time. Rooms go in steps, so a few kinds that do not fit are among them.
 */
export class FitMasks {
  /** The length of one bit set. */
  readonly words: number;
  readonly bits: Int32Array;
  /** By resource: steps for each unit. */
  private readonly scale: Float64Array;
  private readonly steps: number;

  constructor(kinds: readonly ItemKind[], capacity: Float64Array) {
    const words = Math.ceil(kinds.length / 32);
    const stepsInMemory = 2 + Math.floor(MOST_WORDS / (capacity.length * words));
    const steps = Math.min(MOST_STEPS, 2 + kinds.length, stepsInMemory);
    const bits = new Int32Array(capacity.length * steps * words);
    this.words = words;
    this.steps = steps;
    this.bits = bits;
    this.scale = capacity.map((room) => Math.min(1, (steps - 1) / room));
    for (let resource = 0; resource < capacity.length; resource++) {
      for (let at = 0; at < kinds.length; at++)
        bits[this.offset(resource, kinds[at].amounts[resource]) + (at >> 5)] |= 1 << at;
      // What fits one step of room fits the next.
      const first = resource * steps * words;
      for (let cell = first + words; cell < first + steps * words; cell++) bits[cell] |= bits[cell - words];
    }
  }

  /** Where the mask for a room starts in `bits`. */
  offset(resource: number, room: number): number {
    return (resource * this.steps + ((room * this.scale[resource]) | 0)) * this.words;
  }
}
