import { z } from 'zod';
import { firstIndex } from '../../model/arrays.js';
import { toRational } from '../../model/exact-number.js';
import { PROBLEMS } from '../../model/instance.js';
import { compareRationals, divide, reduce, type Rational } from '../../model/rational.js';
import type { Heuristic } from '../heuristic.js';
import { CHOOSERS } from '../rules.js';
import { packInBins } from './bins.js';
import { durationOf, lengthOrFirst } from './duration.js';

const params = z.strictObject({
  // Nearer to 1, the exact borders of the classes have too many digits.
  ratio: z.number().min(1.01).default(2),
  base: z.number().positive().optional(),
});

/** Gives the i with ratio^i <= value < ratio^(i+1). A float logarithm would misplace values on a border. */
function wholeLogarithm(ratio: Rational): (value: Rational) => number {
  const powers = new Map<number, Rational>();
  const power = (exponent: number): Rational => {
    if (!powers.has(exponent)) {
      const [num, den] = [ratio.num, ratio.den].map((term) => term ** BigInt(Math.abs(exponent)));
      powers.set(exponent, exponent < 0 ? { num: den, den: num } : { num, den });
    }
    return powers.get(exponent)!;
  };
  return (value) => {
    const isBelow = (exponent: number): boolean => compareRationals(value, power(exponent)) < 0;
    let reach = 1;
    while (isBelow(-reach) || !isBelow(reach)) reach *= 2;
    return firstIndex(0, 2 * reach, (step) => isBelow(step - reach)) - reach - 1;
  };
}

/**
 * Classify-by-duration First Fit: class i holds the durations in [base ratio^i, base ratio^(i+1)).
 * Ren and Tang, "Clairvoyant dynamic bin packing for job scheduling with minimum server usage time", SPAA 2016.
 */
export const classifyByDuration: Heuristic = {
  name: 'classify-by-duration',
  description: 'First Fit among requests of like duration',
  problems: PROBLEMS,
  params,
  kind: 'on-line',
  readsEnds: true,
  color(instance, _seed, _seconds, given = {}) {
    const { ratio, base } = params.parse(given);
    const logarithm = wholeLogarithm(reduce(toRational(ratio)));
    return packInBins(instance, CHOOSERS.first, (request, first) =>
      logarithm(divide(durationOf(request), lengthOrFirst(base, first))),
    );
  },
};
