// The axes of the charts. Each chooses between a linear and a log scale by the values that it must show.
import type { ScaleOptions } from '@observablehq/plot';
import { largest, range } from '../../model/arrays.js';

export const CENTERED_LABEL = { labelAnchor: 'center', labelArrow: 'none' } as const;

const LARGEST_LINEAR_RATIO = 3;
const DENSE_RATIO_TICKS = [1, 1.5, 2, 3, 4, 6, 8, 10, 15, 20, 30];
const SPARSE_RATIO_TICKS = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 1e5, 1e6];

/** From 1 to the highest ratio, with a little room at both ends. */
export function ratioScale(highest: number, label: string): ScaleOptions & { domain: number[] } {
  const top = Math.max(1.05, highest);
  const common = { grid: true, ...CENTERED_LABEL };
  if (top <= LARGEST_LINEAR_RATIO)
    return { ...common, label, ticks: 6, domain: [1 - 0.04 * (top - 1), top + 0.05 * (top - 1)] };
  const end = 1.08 * top;
  const ticks = top <= DENSE_RATIO_TICKS.at(-1)! ? DENSE_RATIO_TICKS : SPARSE_RATIO_TICKS;
  return {
    ...common,
    type: 'log',
    label: `${label}, log scale`,
    domain: [0.95, end],
    ticks: ticks.filter((tick) => tick <= end),
    tickFormat: String,
  };
}

/** Waits fall by orders of magnitude as servers are added. Past this spread, a linear axis would show only the first. */
const WIDEST_LINEAR_SPREAD = 300;

/** From 0 to the largest value. A wide spread gets a scale that is logarithmic above the least power of ten in it. */
export function timeScale(values: readonly number[], label: string): ScaleOptions {
  const top = largest(values);
  const leastPositive = values.reduce((least, value) => (value > 0 && value < least ? value : least), top);
  const tickFormat = (tick: number): string =>
    tick >= 1e4 ? tick.toExponential().replace('+', '') : `${tick}`;
  const common = { insetBottom: 6, grid: true, tickFormat, ...CENTERED_LABEL };
  if (top <= WIDEST_LINEAR_SPREAD * leastPositive)
    return { ...common, label, domain: [0, 1.05 * top || 1], ticks: 6 };
  const firstExponent = Math.floor(Math.log10(leastPositive));
  const lastExponent = Math.floor(Math.log10(top));
  const powers = range(lastExponent - firstExponent + 1).map((step) => Number(`1e${firstExponent + step}`));
  return {
    ...common,
    type: 'symlog',
    constant: powers[0] / 2,
    label: `${label}, log scale`,
    domain: [0, 1.5 * top],
    ticks: [0, ...powers],
  };
}

/** The values are the ticks if there are at most this many, and they keep this share of the axis apart. */
const OWN_TICKS = { most: 8, leastGap: 0.1 };

/** For what an experiment varies. It is logarithmic if that spreads the values more evenly, as with 10, 100, 1000. */
export function variedScale(values: readonly number[], label: string): ScaleOptions {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const first = sorted[0];
  const middle = sorted[Math.floor((sorted.length - 1) / 2)];
  const last = sorted.at(-1)!;
  const isLog = first > 0 && last >= 8 * first && middle - first < (last - first) / 4;
  const places = sorted.map((value) =>
    isLog ? Math.log(value / first) / Math.log(last / first) : (value - first) / (last - first),
  );
  const areApart = places.slice(1).every((place, before) => place - places[before] > OWN_TICKS.leastGap);
  const ownTicks = { ticks: sorted, tickFormat: (value: number) => `${Number(value.toPrecision(6))}` };
  return {
    type: isLog ? 'log' : 'linear',
    label: isLog ? `${label}, log scale` : label,
    domain: [first, last],
    inset: 18,
    ...(sorted.length <= OWN_TICKS.most && areApart ? ownTicks : { ticks: 5 }),
    ...CENTERED_LABEL,
  };
}
