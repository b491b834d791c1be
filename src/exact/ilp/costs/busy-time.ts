// The model for busy time: each server that is on in a slice costs the slice's length.
import { range } from '../../../model/arrays.js';
import { restrict, type Core } from '../../../model/core.js';
import { toRational } from '../../../model/exact-number.js';
import type { Request } from '../../../model/instance.js';
import { gcd, lcm, subtract, type Rational } from '../../../model/rational.js';
import { SAFE_CAPACITY, type Cover } from '../model.js';
import { Program, times, type Term } from '../program.js';
import { addOnOff, entriesPerServer } from './on-off.js';
import type { Charge, Part, Round } from './part.js';
import { Slices } from './slices.js';

/** The most units into which a back end's objective divides the gap. One unit must be well above its tolerances. */
const MOST_UNITS = 20_000n;

/** How many slices to either side `leastExcess` looks at. Fewer only weaken it. */
const REACH = 500;

/** The slices' lengths, as whole multiples of the longest step that divides them all. */
function measure({ core, count, from, to }: Slices, requests: readonly Request[]) {
  const instants = new Array<Rational>(count + 1);
  for (let item = 0; item < core.size; item++) {
    instants[from[item]] = toRational(requests[core.request[item]].start);
    instants[to[item]] = toRational(requests[core.request[item]].end);
  }
  const lengths = range(count).map((slice) => subtract(instants[slice + 1], instants[slice]));
  const den = lengths.reduce((common, length) => lcm(common, length.den), 1n);
  const whole = lengths.map((length) => length.num * (den / length.den));
  const num = whole.reduce(gcd);
  return { step: { num, den }, lengths: whole.map((length) => length / num) };
}

/** One stretch. A coloring's excess is its busy time above the floor, in steps. */
class BusyStretch implements Part {
  readonly canDismiss = true;
  readonly slices: Slices;
  readonly floor: Rational;
  private readonly step: Rational;
  /** By slice, in steps. */
  private readonly lengths: bigint[];
  private readonly floorSteps: bigint;

  constructor(
    readonly core: Core,
    requests: readonly Request[],
    readonly firstItem: number,
    private readonly slicesBefore: number,
  ) {
    this.slices = new Slices(core);
    const { step, lengths } = measure(this.slices, requests);
    this.step = step;
    this.lengths = lengths;
    this.floorSteps = this.stepsOf(this.slices.need);
    this.floor = this.timeOf(this.floorSteps);
  }

  private stepsOf(serversOn: readonly number[]): bigint {
    return this.lengths.reduce((total, length, slice) => total + length * BigInt(serversOn[slice]), 0n);
  }

  private timeOf(steps: bigint): Rational {
    return { num: steps * this.step.num, den: this.step.den };
  }

  private excessOf(colors: Int32Array): bigint {
    return this.stepsOf(this.slices.serversOn(colors)) - this.floorSteps;
  }

  costOf(colors: Int32Array): Rational {
    return this.timeOf(this.floorSteps + this.excessOf(colors));
  }

  /**
   * A bound on the excess of a coloring that has `servers` on in a slice. Each holds one of the slice's `members`, so
   * in another slice they are all on, but for at most one for each member that is not active there.
   */
  private leastExcess(slice: number, members: readonly number[], servers: number): bigint {
    const { from, to, need, count } = this.slices;
    const starts = members.map((item) => from[item]).sort((a, b) => b - a);
    const ends = members.map((item) => to[item]).sort((a, b) => a - b);
    let excess = 0n;
    const charge = (other: number, absent: number): void => {
      const extra = servers - absent - need[other];
      if (extra > 0) excess += BigInt(extra) * this.lengths[other];
    };
    for (let other = slice, ended = 0; other < Math.min(count, slice + REACH); other++) {
      while (ends[ended] <= other) ended++;
      if (ended >= servers) break;
      charge(other, ended);
    }
    for (let other = slice - 1, unstarted = 0; other >= Math.max(0, slice - REACH); other--) {
      while (starts[unstarted] > other) unstarted++;
      if (unstarted >= servers) break;
      charge(other, unstarted);
    }
    return excess;
  }

  /** Busy periods are intervals, so a coloring can be rearranged to use only the most servers that it has on at once. */
  serversFor(best: Int32Array): number {
    const gap = this.excessOf(best);
    let servers = new Set(best).size;
    for (const [slice, members] of this.slices.members())
      while (servers < members.length && this.leastExcess(slice, members, servers + 1) <= gap) servers++;
    return servers;
  }

  entries(best: Int32Array): number {
    return this.serversFor(best) * entriesPerServer(this.slices);
  }

  write(program: Program, best: Int32Array, covers: readonly Cover[], finest: number): Charge[] {
    const { slices, slicesBefore } = this;
    const { on } = addOnOff(program, slices, {
      servers: this.serversFor(best),
      covers,
      finest,
      slicesBefore,
    });
    return on.flatMap((switches, slice) =>
      switches.map((u): Charge => [u, this.timeOf(this.lengths[slice])]),
    );
  }

  /**
   * Minimises only the excess, which is far smaller than the busy time: z_t_j says that slice t has at least j servers
   * more than it needs. Where the gap has too many steps, the lengths are rounded down to a longer unit.
   */
  round(best: Int32Array, covers: readonly Cover[], dismissed: readonly Int32Array[]): Round {
    const { slices, lengths } = this;
    const gap = this.excessOf(best);
    const unit = (gap + MOST_UNITS - 1n) / MOST_UNITS;
    const program = new Program();
    const options = { servers: this.serversFor(best), covers, finest: SAFE_CAPACITY };
    const { placement, on } = addOnOff(program, slices, options);

    const extra = on.map((switches, slice) => {
      const need = slices.need[slice];
      const affordable = Number(gap / lengths[slice]);
      const levels = range(Math.min(Math.min(switches.length, slices.active[slice]) - need, affordable));
      const z = levels.map((level) => program.variable(`z_${slice + 1}_${level + 1}`));
      program.constrain(`extra_${slice + 1}`, [...times(1, switches), ...times(-1, z)], '=', need);
      for (const level of levels.slice(1))
        program.imply(`order_${slice + 1}_${level}`, z[level], [z[level - 1]]);
      return z;
    });
    // A coloring that has at least as many servers on in every slice as a dismissed one costs no less.
    for (const [index, colors] of dismissed.entries()) {
      const reached = slices.serversOn(colors).flatMap((servers, slice) => {
        const above = servers - slices.need[slice];
        return above > 0 ? [extra[slice][above - 1]] : [];
      });
      const isInModel = reached.every((z) => z !== undefined);
      if (isInModel) program.constrain(`dismiss_${index + 1}`, times(1, reached), '<=', reached.length - 1);
    }

    const charges = extra.flatMap((z, slice): Term[] => times(Number(lengths[slice] / unit), z));
    return {
      model: program.minimize('excess', charges),
      placement,
      costAtLeast: (objective) => this.timeOf(this.floorSteps + unit * BigInt(objective)),
    };
  }
}

/** Splits at every instant that no request spans. A request that holds nothing counts, since it keeps a server busy. */
export function* busyTimeParts(core: Core, requests: readonly Request[]): Generator<Part> {
  let slicesBefore = 0;
  for (let first = 0; first < core.size;) {
    const items = [first];
    let end = core.end[first];
    for (let item = first + 1; item < core.size && core.start[item] < end; item++) {
      items.push(item);
      end = Math.max(end, core.end[item]);
    }
    const stretch = new BusyStretch(restrict(core, items), requests, first, slicesBefore);
    slicesBefore += stretch.slices.count;
    first += items.length;
    yield stretch;
  }
}
