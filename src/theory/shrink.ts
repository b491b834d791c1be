// Makes a bad instance small enough to read.
import { range } from '../model/arrays.js';
import { subInstance, type Instance } from '../model/instance.js';

/** Requests in all the candidates together. It is enough to finish an instance of several hundred. */
const MOST_WORK = 5e5;
/** The most requests of an instance that is shrunk by a mean over seeds, which takes many runs at each step. */
export const MOST_SHRUNK_ON_AVERAGE = 60;

/**
 * Removes requests, in ever smaller blocks, until no single one can go. `retry` measures a candidate, and gives
 * undefined if that is not bad enough.
 */
export async function shrink<Bad extends { readonly instance: Instance }>(
  bad: Bad,
  retry: (candidate: Instance, smallest: Bad) => Promise<Bad | undefined>,
): Promise<Bad> {
  let smallest = bad;
  let { instance } = bad;
  let work = 0;
  let block = Math.ceil(instance.requests.length / 2);
  while (block > 0) {
    const sizeBefore = instance.requests.length;
    for (let from = sizeBefore - block; from > -block; from -= block) {
      const kept = range(instance.requests.length).filter((index) => index < from || index >= from + block);
      work += kept.length;
      if (work > MOST_WORK) return smallest;
      if (kept.length === 0 || kept.length === instance.requests.length) continue;
      const candidate = subInstance(instance, kept);
      const stillBad = await retry(candidate, smallest);
      if (!stillBad) continue;
      smallest = stillBad;
      instance = candidate;
    }
    // Single requests are tried again until none goes.
    if (block > 1 || instance.requests.length === sizeBefore) block = Math.floor(block / 2);
  }
  return smallest;
}
