// Bounds on busy time are stated in mu, the longest duration of an instance over its shortest.
import { toRational } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import { compareRationals, divide, integer, subtract, type Rational } from '../model/rational.js';

/** An instance with no requests has mu = 1. */
export function muOf({ requests }: Instance): Rational {
  const durations = requests.map(({ start, end }) => subtract(toRational(end), toRational(start)));
  durations.sort(compareRationals);
  return durations.length === 0 ? integer(1) : divide(durations.at(-1)!, durations[0]);
}
