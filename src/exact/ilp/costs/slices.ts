// A slice is the time from one start or end to the next, so the same requests are active throughout it.
// The ILP is the engine's cross-check, so it works out its slices and their needs for itself.
import { firstIndex, groupBy, range, sum } from '../../../model/arrays.js';
import { restrict, type Core } from '../../../model/core.js';
import { enforceLimit } from '../../../model/limits.js';
import { simpleBound } from '../../simple-bounds.js';

/** The slices of a core that is not empty. */
export class Slices {
  readonly count: number;
  /** By item: it is active in the slices `from` to `to - 1`. */
  readonly from: number[];
  readonly to: number[];
  /** By slice: how many items are active. */
  readonly active: number[] = [];
  /** By slice: no coloring has fewer servers on. */
  readonly need: number[] = [];

  constructor(readonly core: Core) {
    const times = [...new Set([...core.start, ...core.end])].sort((a, b) => a - b);
    const sliceAt = (time: number): number => firstIndex(0, times.length, (at) => times[at] >= time);
    this.count = times.length - 1;
    this.from = Array.from(core.start, sliceAt);
    this.to = Array.from(core.end, sliceAt);
    // Each server has a coefficient for each slice of each item, so a model that is far too large ends here.
    enforceLimit('ilpEntries', simpleBound(core).bound * (sum(this.to) - sum(this.from)));
    for (const [, members] of this.members()) {
      this.active.push(members.length);
      this.need.push(members.length < 2 ? members.length : simpleBound(restrict(core, members)).bound);
    }
  }

  /** Each slice with its active items, in ascending order. */
  *members(): Generator<[slice: number, members: number[]]> {
    const starting = groupBy(range(this.core.size), (item) => this.from[item]);
    let members: number[] = [];
    for (let slice = 0; slice < this.count; slice++) {
      members = members.filter((item) => this.to[item] > slice).concat(starting.get(slice) ?? []);
      yield [slice, members];
    }
  }

  /** By slice: how many servers a coloring has on. */
  serversOn(colors: ArrayLike<number>): number[] {
    return Array.from(this.members(), ([, members]) => new Set(members.map((item) => colors[item])).size);
  }
}
