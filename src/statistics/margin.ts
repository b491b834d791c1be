// How far a sample's mean may be from the true one, by Efron's bootstrap-t method.
import { sum } from '../model/arrays.js';
import { betaQuantile } from './beta.js';

const CONFIDENCE = 0.95;
/** One less than a multiple of 40, so that each quantile is one of the resamples. */
const RESAMPLES = 1999;
/** Every sample is resampled from this seed, so that a report always gives the same intervals. */
const RESAMPLING_SEED = 0x2545f491;
/** Values that differ by less than this part of their size are equal, but for the rounding of floats. */
const FLOAT_NOISE = 1e-12;

/** The value that Student's t exceeds, on either side, in 5% of all samples. */
export function studentQuantile(degrees: number): number {
  // x = degrees / (degrees + t^2) has a beta distribution. Take its quantile, and solve for t.
  const x = betaQuantile(1 - CONFIDENCE, degrees / 2, 1 / 2);
  return Math.sqrt((degrees * (1 - x)) / x);
}

/** The t statistics of the resamples. A resample of equal values has none, and is left out. */
function resampledT(deviations: Float64Array): Float64Array {
  const size = deviations.length;
  const wordToIndex = size / 2 ** 32;
  const statistics = new Float64Array(RESAMPLES);
  let found = 0;
  let word = RESAMPLING_SEED;
  for (let resample = 0; resample < RESAMPLES; resample++) {
    let total = 0;
    let squares = 0;
    for (let draw = 0; draw < size; draw++) {
      // Marsaglia's xorshift. A report takes up to 10^8 draws, for which `createRandom` is too slow.
      word ^= word << 13;
      word ^= word >>> 17;
      word ^= word << 5;
      const deviation = deviations[((word >>> 0) * wordToIndex) | 0];
      total += deviation;
      squares += deviation * deviation;
    }
    const squaresAboutMean = squares - (total * total) / size;
    if (squaresAboutMean > FLOAT_NOISE * size * squares) {
      const mean = total / size;
      const standardError = Math.sqrt(squaresAboutMean / (size - 1) / size);
      // The deviations are centered on 0, so there is no sample mean to subtract.
      statistics[found++] = mean / standardError;
    }
  }
  return statistics.subarray(0, found);
}

/** The farther of the 2.5% and 97.5% quantiles of t. A resample with no t counts as beyond both. */
function bootstrapQuantile(deviations: Float64Array): number {
  const statistics = resampledT(deviations);
  const tail = Math.round(((1 - CONFIDENCE) / 2) * (RESAMPLES + 1));
  const withoutT = RESAMPLES - statistics.length;
  const rank = tail - withoutT;
  if (rank < 1) return Infinity;
  statistics.sort();
  return Math.max(-statistics[rank - 1], statistics[statistics.length - rank]);
}

/**
 * Half the width of the 95% interval of a mean: the longer side of the bootstrap-t interval, since a small sample may
 * hide which way the values are skewed. It is never less than Student's, since a few whole numbers have too few
 * different resamples. It is infinite where the sample is too small, or too even, to show its spread.
 */
export function marginOf(sample: readonly number[]): number {
  const size = sample.length;
  const center = sum(sample) / size;
  const unsorted = Float64Array.from(sample, (value) => value - center);
  // Sorted with the long tail last, the same resamples are drawn whatever the order and the sign of the sample.
  const skewSign = Math.sign(sum(unsorted.map((deviation) => deviation ** 3))) || 1;
  const deviations = unsorted.map((deviation) => skewSign * deviation).sort();
  const standardDeviation = Math.sqrt(sum(deviations.map((deviation) => deviation ** 2)) / (size - 1));
  if (size < 2 || standardDeviation <= FLOAT_NOISE * Math.abs(center)) return Infinity;
  const quantile = Math.max(bootstrapQuantile(deviations), studentQuantile(size - 1));
  return (quantile * standardDeviation) / Math.sqrt(size);
}
