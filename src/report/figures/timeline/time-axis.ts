// The time axis of a timeline, and its ticks.
import { firstIndex, range } from '../../../model/arrays.js';
import { toFloat, toRational, type Exact } from '../../../model/exact-number.js';
import { approximate, subtract } from '../../../model/rational.js';
import { shorten } from '../../labels.js';
import type { Scene } from './scene.js';
import { smallWidth } from '../svg.js';

type Tick = { readonly x: number; readonly label: string };

export interface TimeAxis {
  readonly width: number;
  readonly label: string;
  /** Then the starts and ends are evenly spaced, whatever their times. */
  readonly byRank: boolean;
  readonly ticks: readonly Tick[];
  /** Pixels from the left, for a start or an end of the scene. */
  x(time: number): number;
}

/** Past this, times are counted from the first start, where a float and a short label still tell them apart. */
const LARGE_TIME = 1e6;
/** A request of fewer pixels is hard to see. */
const NARROW = 1.5;
/** Time is drawn by rank if that rescues this share of the requests, or of those that open a server. */
const WORTH_RANKING = 0.1;
/** By rank, the moments at which servers open get this much extra room, as a ladder opens many in a row. */
const OPENINGS_SHARE = 0.5;
const TICK_GAP = 22;
const MOST_TICKS = 10;
const TICK_DIGITS = 10;

function showTime(time: number): string {
  const rounded = Number(time.toPrecision(TICK_DIGITS));
  const isLong = Math.abs(rounded) >= LARGE_TIME && rounded.toExponential().length < `${rounded}`.length;
  return isLong ? rounded.toExponential().replace('+', '') : `${rounded}`;
}

/** Multiples of 1, 2 or 5 times a power of ten. */
function roundValues(from: number, to: number, most: number): number[] {
  const least = (to - from) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(from / step);
  return range(Math.floor(to / step) - first + 1).map((index) => (first + index) * step);
}

/** The most ticks whose labels keep apart. */
function fitTicks(ticksFor: (most: number) => Tick[]): Tick[] {
  const areApart = (left: Tick, right: Tick): boolean =>
    right.x - left.x >= smallWidth(left.label + right.label) / 2 + TICK_GAP;
  for (let most = MOST_TICKS; most > 1; most--) {
    const ticks = ticksFor(most);
    if (ticks.slice(1).every((tick, before) => areApart(ticks[before], tick))) return ticks;
  }
  return ticksFor(1);
}

/** Pixels by rank: even steps, and a longer one after each rank in `widened`. */
function rankPositions(last: number, widened: ReadonlySet<number>, width: number): Float64Array {
  const extra = (OPENINGS_SHARE * last) / widened.size;
  const places = new Float64Array(last + 1);
  for (let rank = 0; rank < last; rank++)
    places[rank + 1] = places[rank] + 1 + (widened.has(rank) ? extra : 0);
  return places.map((place) => (width * place) / places[last]);
}

/** A linear axis, unless drawing time by rank shows many requests that it would hide. `openers` open a server. */
export function timeAxis(scene: Scene, width: number, openers: readonly number[]): TimeAxis {
  const { requests } = scene.instance;
  // The scene's times are only in the right order. The rank of one is its place among the different ones.
  const trueTimes = new Map<number, Exact>();
  for (const [index, { start, end }] of requests.entries())
    trueTimes.set(scene.start[index], start).set(scene.end[index], end);
  const times = Float64Array.from(trueTimes.keys()).sort();
  const rankOf = (time: number): number => firstIndex(0, times.length, (rank) => times[rank] >= time);
  const startRanks = scene.start.map(rankOf);
  const endRanks = scene.end.map(rankOf);
  const lastRank = times.length - 1;

  const firstStart = requests[scene.order[0]].start;
  const isShifted = Math.abs(toFloat(firstStart)) > LARGE_TIME;
  const valueOf = (time: Exact): number =>
    isShifted ? approximate(subtract(toRational(time), toRational(firstStart))) : toFloat(time);
  const values = times.map((time) => valueOf(trueTimes.get(time)!));

  const from = values[0];
  const span = values[lastRank] - from;
  const linearX = (value: number): number => (width * (value - from)) / span;
  const linearXs = values.map(linearX);
  const rankedXs = rankPositions(lastRank, new Set(openers.map((index) => startRanks[index])), width);
  const countHidden = (among: readonly number[], xs: Float64Array): number =>
    among.filter((index) => xs[endRanks[index]] - xs[startRanks[index]] < NARROW).length;
  const rankingRescues = (among: readonly number[]): boolean =>
    countHidden(among, linearXs) - countHidden(among, rankedXs) > WORTH_RANKING * among.length;
  const canBeLinear = span > 0 && span < Infinity;
  const byRank = !canBeLinear || rankingRescues(scene.order) || rankingRescues(openers);

  const linearTicks = (most: number): Tick[] =>
    roundValues(from, from + span, most).map((value) => ({ x: linearX(value), label: showTime(value) }));
  const rankedTicks = (most: number): Tick[] => {
    const rankAt = (x: number): number => firstIndex(0, lastRank, (rank) => rankedXs[rank] >= x);
    const ranks = new Set(range(most + 1).map((tick) => rankAt((tick * width) / most)));
    return [...ranks].map((rank) => ({ x: rankedXs[rank], label: showTime(values[rank]) }));
  };
  const name = isShifted ? `time after ${shorten(`${firstStart}`)}` : 'time';
  const xs = byRank ? rankedXs : linearXs;
  return {
    width,
    byRank,
    ticks: fitTicks(byRank ? rankedTicks : linearTicks),
    label: byRank ? `${name}, by rank of the starts and ends (not to scale)` : name,
    x: (time) => xs[rankOf(time)],
  };
}
