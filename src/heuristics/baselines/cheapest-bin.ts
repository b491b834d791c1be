import { range } from '../../model/arrays.js';
import { toFloat, toRational } from '../../model/exact-number.js';
import { compareRationals, type Rational } from '../../model/rational.js';
import { startTimeLimit } from '../time-limit.js';
import { CHOOSERS, type ChooserFactory, type Rule } from '../rules.js';

/** The cost of putting a request with the shares `need` in a bin with the shares `room` free. */
export interface Cost {
  exact(room: readonly Rational[], need: readonly Rational[]): Rational;
  /** The same in floats, which settles all but near ties. */
  estimate(room: readonly number[], need: readonly number[]): number;
  /** The rule that it comes to with one resource, whose index spares the scan. */
  readonly withOneResource: Rule;
}

/** An error in one share moves a cost by at most twice as much. As much again covers the floats' own rounding. */
const ERROR_GROWTH = 4;

/** Chooses the bin of least cost among those that fit. Ties go to the oldest. */
export function cheapestBin(cost: Cost, seconds?: number): ChooserFactory {
  const requireTimeLeft = startTimeLimit(seconds);
  return (bins, seed) => {
    const { shared } = bins.resources;
    if (shared === 1) return CHOOSERS[cost.withOneResource](bins, seed);
    // Several resources have a capacity of 1 each, so amounts are shares.
    const slots = range(shared);
    const room = slots.map(() => 0);
    const exactRooms: (Rational[] | undefined)[] = [];
    let tries = 0;
    return {
      choose(demand) {
        const weights = demand.request.weights!;
        const need = weights.map(toFloat);
        const exactRoom = (bin: number): Rational[] =>
          (exactRooms[bin] ??= slots.map((slot) => bins.exactRoom(bin, demand, slot)));
        const isExactlyCheaper = (bin: number, other: number): boolean => {
          const [mine, theirs] = [exactRoom(bin), exactRoom(other)];
          // Bins that are loaded alike are the usual tie.
          if (slots.every((slot) => compareRationals(mine[slot], theirs[slot]) === 0)) return false;
          const exactNeed = weights.map(toRational);
          return compareRationals(cost.exact(mine, exactNeed), cost.exact(theirs, exactNeed)) < 0;
        };
        let best = { bin: -1, estimate: Infinity, error: 0 };
        bins.find(demand, false, (bin) => {
          tries++;
          for (let slot = 0; slot < shared; slot++) room[slot] = bins.freeShare(bin, slot);
          const estimate = cost.estimate(room, need);
          const error = ERROR_GROWTH * shared * bins.shareError(bin);
          const isNearTie = Math.abs(estimate - best.estimate) <= error + best.error;
          if (isNearTie ? isExactlyCheaper(bin, best.bin) : estimate < best.estimate)
            best = { bin, estimate, error };
          return false;
        });
        requireTimeLeft(tries);
        return best.bin;
      },
      changed(bin) {
        exactRooms[bin] = undefined;
      },
    };
  };
}
