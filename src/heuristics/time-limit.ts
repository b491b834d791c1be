import { RunError } from '../model/errors.js';

/** A run in which a plain scan would try fewer servers than this never looks at the clock. */
const QUICK_TRIES = 1e6;

/** Returns a check that takes the servers tried so far, and throws once `seconds` have passed. */
export function startTimeLimit(seconds = Infinity): (tries: number) => void {
  const deadline = performance.now() + 1000 * seconds;
  return (tries) => {
    if (tries > QUICK_TRIES && performance.now() > deadline)
      throw new RunError(`timed out: no coloring in ${seconds} s; raise --time-limit`, { code: 'timed-out' });
  };
}
