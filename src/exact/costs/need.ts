// The need of simultaneous requests: a quick lower bound on the servers that hold them. It is their load, or their
// load after one of Fekete and Schepers's roundings, which count a share of 0.66 as 2/3, or as a whole server.
import type { Core } from '../../model/core.js';

/** Rounding k makes each share a multiple of 1/k, unless it is one of 1/(k + 1). Rounding 0 leaves it as it is. */
const ROUNDINGS = 7;

/** The need of a set of items that changes. */
export class NeedMeter {
  private items = 0;
  /** By `resource * ROUNDINGS + rounding`. */
  private readonly loads: Float64Array;
  /** By a number of servers: how many of the loads ask for just so many. */
  private readonly loadsAsking: Int32Array;
  private mostAsked = 0;

  constructor(private readonly core: Core) {
    this.loads = new Float64Array(core.capacity.length * ROUNDINGS);
    // A rounding at most doubles a share.
    this.loadsAsking = new Int32Array(2 * core.size + 1);
  }

  get need(): number {
    while (this.mostAsked > 0 && this.loadsAsking[this.mostAsked] === 0) this.mostAsked--;
    return Math.max(this.mostAsked, Math.min(1, this.items));
  }

  /** The need of some items alone. The meter must be empty. */
  needOf(items: readonly number[]): number {
    for (const item of items) this.add(item);
    const { need } = this;
    for (const item of items) this.add(item, -1);
    return need;
  }

  /** Adds an item, or with the sign -1, takes it out. */
  add(item: number, sign: 1 | -1 = 1): void {
    const { width, resource, amount, capacity } = this.core;
    this.items += sign;
    for (let cell = item * width; cell < (item + 1) * width; cell++) {
      const whole = capacity[resource[cell]];
      const first = resource[cell] * ROUNDINGS;
      this.changeLoad(first, sign * amount[cell], whole);
      for (let k = 1; k < ROUNDINGS; k++) {
        const parts = Math.floor(((k + 1) * amount[cell]) / whole);
        const isMultiple = parts * whole === (k + 1) * amount[cell];
        this.changeLoad(first + k, sign * parts * (isMultiple ? k : k + 1), k * (k + 1));
      }
    }
  }

  private changeLoad(at: number, change: number, perServer: number): void {
    if (change === 0) return;
    this.loadsAsking[Math.ceil(this.loads[at] / perServer)]--;
    this.loads[at] += change;
    const asked = Math.ceil(this.loads[at] / perServer);
    this.loadsAsking[asked]++;
    if (asked > this.mostAsked) this.mostAsked = asked;
  }
}
