// Exact times for scheduling, as whole numbers.

declare const IS_TICK: unique symbol;

/**
 * A time or a length, as a whole number of a workload's unit. The ticks of a workload are all floats or, where floats
 * cannot hold them exactly, all BigInts. So they come only from the workload, with its `zero` and `one`, and from the
 * functions below. Compare them with `<` and `===`; `Number(tick)` is good for estimates.
 */
export type Tick = (number | bigint) & { readonly [IS_TICK]: true };

// Both arguments are of one kind, and the operators work on either kind. The compiler has no way to say that.
export const plus = (a: Tick, b: Tick): Tick => ((a as number) + (b as number)) as Tick;
export const minus = (a: Tick, b: Tick): Tick => ((a as number) - (b as number)) as Tick;

export const later = (a: Tick, b: Tick): Tick => (a > b ? a : b);
export const earlier = (a: Tick, b: Tick): Tick => (a < b ? a : b);

export function compareTicks(a: Tick, b: Tick): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}
