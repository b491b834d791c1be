// Every set of a window's requests that one server can hold at one time, and how each comes about and ends. None of
// this depends on prices, so one table serves all the leaves of a tree.
//
// A set is made once, as its last request arrives, from the set of the others. It lasts until the first of its
// requests leave, and then turns into the set of those that stay. Sets are numbered as they are made.
import { groupBy, range } from '../../arrays.js';
import { checkTime, OutOfTime } from '../certificates/verifying.js';
import { fitTest } from './fitting.js';
import type { Window } from './window.js';

/** More would not fit the memory, and count as running out of time. */
const MOST_SETS = 12e6;
const SETS_BETWEEN_CLOCKS = 4096;

/** The number of the empty set. */
export const EMPTY = 0;
const NONE = -1;

/** A request, by its place in the window's list, and the sets that it makes: from `first` up to `past`. */
interface Arrival {
  readonly place: number;
  readonly first: number;
  readonly past: number;
}

/** What happens at one cut: first some sets end, and then requests arrive one by one. */
interface Cut {
  readonly ending: Int32Array;
  readonly arrivals: readonly Arrival[];
}

export class HeldSets {
  readonly cuts: Cut[] = [];
  /** The number of sets. */
  count = 1;
  /** By set: its last request to arrive, and the set without that one. */
  last = Int32Array.of(NONE);
  before = Int32Array.of(NONE);
  /** The cut at which it ends, and the set of its requests that stay then. */
  private until: Int32Array<ArrayBuffer>;
  after = Int32Array.of(NONE);
  /** The set that it made with the request that arrived last, if that fitted. */
  private joined = Int32Array.of(NONE);
  /** The sets that have not ended, in the order in which they were made. */
  private readonly current = [EMPTY];

  constructor({ requests, cuts }: Window) {
    // The empty set outlasts every cut.
    this.until = Int32Array.of(cuts.length);
    const fits = fitTest(requests);
    const starting = groupBy(range(requests.length), (place) => requests[place].start);
    for (const cut of cuts.keys()) {
      checkTime();
      const ending = this.removeEnding(cut);
      const arrivals = (starting.get(cut) ?? []).map((place) =>
        this.arrive(place, requests[place].end, fits),
      );
      this.cuts.push({ ending, arrivals });
    }
  }

  /** In place, since `filter` would take most of the time of a long window. */
  private removeEnding(cut: number): Int32Array {
    const { current, until } = this;
    const ending: number[] = [];
    let kept = 0;
    for (let at = 0; at < current.length; at++) {
      if (until[current[at]] === cut) ending.push(current[at]);
      else current[kept++] = current[at];
    }
    current.length = kept;
    return new Int32Array(ending);
  }

  private membersOf(set: number): number[] {
    const members: number[] = [];
    for (let rest = set; rest !== EMPTY; rest = this.before[rest]) members.push(this.last[rest]);
    return members;
  }

  /** Adds the request to each current set that it fits. A set's subsets are current too, and have their turn before it. */
  private arrive(place: number, end: number, fits: ReturnType<typeof fitTest>): Arrival {
    const first = this.count;
    for (let at = 0; at < this.current.length; at++) {
      if (at % SETS_BETWEEN_CLOCKS === 0) checkTime();
      const set = this.current[at];
      // What does not fit beside a part of the set does not fit beside all of it.
      const mayFit = set === EMPTY || this.joined[this.before[set]] !== NONE;
      const joined = mayFit && fits(this.membersOf(set), place) ? this.make(set, place, end) : NONE;
      this.joined[set] = joined;
    }
    for (let set = first; set < this.count; set++) this.current.push(set);
    return { place, first, past: this.count };
  }

  private make(others: number, place: number, end: number): number {
    if (this.count === this.last.length) this.grow();
    const set = this.count++;
    this.last[set] = place;
    this.before[set] = others;
    this.until[set] = Math.min(end, this.until[others]);
    // The new request leaves before all the others, or with the first of them, or it is among those that stay.
    if (end < this.until[others]) this.after[set] = others;
    else if (end === this.until[others]) this.after[set] = this.after[others];
    else this.after[set] = this.joined[this.after[others]];
    return set;
  }

  private grow(): void {
    if (this.count >= MOST_SETS) throw new OutOfTime();
    for (const name of ['last', 'before', 'until', 'after', 'joined'] as const) {
      const longer = new Int32Array(Math.min(MOST_SETS, Math.max(16, 2 * this.count)));
      longer.set(this[name]);
      this[name] = longer;
    }
  }
}
