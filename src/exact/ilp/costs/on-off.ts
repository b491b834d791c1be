// What the models of both costs share: x_r_s puts request r on server s, and u_t_s has server s on in slice t.
import { byDecreasing } from '../../../heuristics/offline-first-fit.js';
import { bestBy, groupBy, largest, range, sum } from '../../../model/arrays.js';
import { totalShare, type Core } from '../../../model/core.js';
import { coarseLoad, coverAsLoad, Placement, SAFE_CAPACITY, type Cover, type Load } from '../model.js';
import { times, type Program } from '../program.js';
import type { Slices } from './slices.js';

export interface OnOffOptions {
  readonly servers: number;
  readonly covers: readonly Cover[];
  /** Amounts are rounded down to a capacity of at most this. */
  readonly finest: number;
  /** The slices that get variables, if not all. Each in which a request starts must. */
  readonly isModelled?: (slice: number) => boolean;
  /** Names count the slices on from here, where a program holds several stretches. */
  readonly slicesBefore?: number;
}

export interface OnOff {
  readonly placement: Placement;
  /** By slice and server: the variable u. A slice has none for a server that none of its requests may take. */
  readonly on: readonly (readonly number[])[];
}

/** A short row takes about as much memory as this many coefficients of a long one. */
export const ENTRIES_OF_A_ROW = 10;

/** Below this share of a server, a load is within a solver's tolerance of none, and would not switch the server on. */
const NOTICEABLE_SHARE = 1e-3;

/** Largest first, but the requests of the fullest slice before all others, since they need the most servers. */
function symmetryOrder({ core, count, need, from, to }: Slices): number[] {
  const peak = bestBy(range(count), (slice) => need[slice]);
  const isAtPeak = (item: number): boolean => from[item] <= peak && peak < to[item];
  const largestFirst = byDecreasing(core, (item) => totalShare(core, item));
  return [...largestFirst.filter(isAtPeak), ...largestFirst.filter((item) => !isAtPeak(item))];
}

/** By resource: the load of simultaneous items, where it does not fit one server. */
function bindingLoads(core: Core, members: readonly number[], finest: number): [number, Load][] {
  return range(core.width).flatMap((slot) => {
    const users = groupBy(members, (item) => core.resource[item * core.width + slot]);
    return [...users]
      .map(([resource, items]): [number, Load] => [resource, coarseLoad(core, items, resource, finest)])
      .filter(([, { amounts, capacity }]) => sum(amounts) > capacity);
  });
}

/** The members that no load would switch a server on for. Each needs a row of its own. */
function unnoticed(members: readonly number[], loads: readonly [number, Load][]): Set<number> {
  const left = new Set(members);
  for (const [, { items, amounts, capacity }] of loads)
    for (const [index, item] of items.entries())
      if (amounts[index] >= NOTICEABLE_SHARE * capacity) left.delete(item);
  return left;
}

/** The size of what `addOnOff` writes for one server, in coefficients. */
export function entriesPerServer(
  slices: Slices,
  isModelled: (slice: number) => boolean = () => true,
): number {
  let entries = slices.core.size;
  for (const [slice, members] of slices.members()) {
    if (!isModelled(slice)) continue;
    const loads = bindingLoads(slices.core, members, SAFE_CAPACITY);
    entries += ENTRIES_OF_A_ROW + sum(loads.map(([, { items }]) => items.length + ENTRIES_OF_A_ROW));
    entries += unnoticed(members, loads).size * ENTRIES_OF_A_ROW;
  }
  return entries;
}

/** Each request has a server, which is on throughout its interval and never overloaded. An idle server may be on too. */
export function addOnOff(program: Program, slices: Slices, options: OnOffOptions): OnOff {
  const { core, from, need } = slices;
  const { servers, finest, isModelled = () => true, slicesBefore = 0 } = options;
  const placement = new Placement(program, core, symmetryOrder(slices), servers);
  const coversFrom = groupBy(options.covers, ({ items }) => largest(items.map((item) => from[item])));
  const on: number[][] = range(slices.count).map(() => []);
  for (const [slice, members] of slices.members()) {
    if (members.length === 0 || !isModelled(slice)) continue;
    const t = slicesBefore + slice + 1;
    const allowed = range(largest(members.map((item) => placement.serversOf(item))));
    on[slice] = allowed.map((server) => program.variable(`u_${t}_${server + 1}`));
    program.constrain(`need_${t}`, times(1, on[slice]), '>=', need[slice]);

    const loads = bindingLoads(core, members, finest);
    for (const [resource, load] of loads)
      placement.limitEachServer(`load_${resource + 1}_${t}`, load, on[slice]);
    for (const item of unnoticed(members, loads))
      placement.switchOn(`on_${core.request[item] + 1}_${t}`, item, on[slice]);
    for (const [index, cover] of (coversFrom.get(slice) ?? []).entries())
      placement.limitEachServer(`cover_${index + 1}_${t}`, coverAsLoad(cover), on[slice]);
  }
  return { placement, on };
}
