// The period LP: choose busy periods, in fractions, so that each item is in one and the cost is least. Further rows
// count the periods in each slice, and those that hold any item of a clique. Each count has a least and a most.
import { approximate, gcd, type Rational } from '../../../model/rational.js';
import type { Horizon } from '../horizon.js';
import type { Clique } from './cliques.js';
import type { PeriodGraph } from './graph.js';

/** The rows that count periods: one for each slice, and then one for each of the cliques. */
export interface Rows {
  readonly cliques: readonly Clique[];
  readonly least: Int32Array;
  readonly most: Int32Array;
}

/** A horizon with its graph, and its costs as floats in the units of prices. */
export interface PeriodModel {
  readonly horizon: Horizon;
  readonly graph: PeriodGraph;
  /** Every coloring costs a multiple of so many ticks. */
  readonly step: bigint;
  readonly unitsPerTick: Rational;
  readonly lengths: Float64Array;
  /** By instant: the lengths of all earlier slices. */
  readonly time: Float64Array;
  readonly opening: number;
}

/** All costs together have at most so many digits in units, which leaves floats room to add prices exactly. */
const MOST_DIGITS = 12;
/** To round a price loses less than a unit, so a step has this many for each price, if the digits allow it. */
const UNITS_PER_PRICE = 100;

export function modelOf(horizon: Horizon, graph: PeriodGraph): PeriodModel {
  const { lengths, present, opening, core } = horizon;
  const step = lengths.reduce(gcd, opening);
  let dearest = opening * BigInt(core.size);
  for (const [slice, length] of lengths.entries()) dearest += length * BigInt(present[slice]);
  const wanted = `${UNITS_PER_PRICE * (core.size + lengths.length)}`.length;
  const digits = BigInt(Math.min(wanted, MOST_DIGITS - `${dearest / step}`.length));
  const unitsPerTick =
    digits >= 0n ? { num: 10n ** digits, den: step } : { num: 1n, den: step * 10n ** -digits };
  const model = { horizon, graph, step, unitsPerTick };
  const inUnits = (ticks: bigint): number => unitsOf(model, ticks);
  const ownLengths = Float64Array.from(lengths, inUnits);
  const time = new Float64Array(lengths.length + 1);
  for (const [slice, length] of ownLengths.entries()) time[slice + 1] = time[slice] + length;
  return { ...model, lengths: ownLengths, time, opening: inUnits(opening) };
}

export function unitsOf({ unitsPerTick }: Pick<PeriodModel, 'unitsPerTick'>, ticks: bigint): number {
  return approximate({ num: ticks * unitsPerTick.num, den: unitsPerTick.den });
}

/** The limits that hold for every coloring on at most so many servers. */
export function rowsOf({ need, present }: Horizon, cliques: readonly Clique[], mostServers: number): Rows {
  const least = Int32Array.from([...need, ...cliques.map((clique) => clique.need)]);
  const sizes = [...present, ...cliques.map(({ items }) => items.length)];
  return { cliques, least, most: Int32Array.from(sizes, (size) => Math.min(size, mostServers)) };
}
