import { range } from '../model/arrays.js';
import { betaChance } from './beta.js';

/** The exact two-sided sign test. Ties say nothing, and are left out. */
export function signTest(wins: number, losses: number): number {
  const [fewer, more] = [Math.min(wins, losses), Math.max(wins, losses)];
  return fewer === more ? 1 : Math.min(1, 2 * betaChance(0.5, more, fewer + 1));
}

/** Holm's correction: the chance of any false finding among all the tests stays under the level. */
export function holm(chances: readonly number[]): number[] {
  const corrected = [...chances];
  let highest = 0;
  range(chances.length)
    .sort((a, b) => chances[a] - chances[b])
    .forEach((test, rank) => {
      highest = Math.max(highest, Math.min(1, (chances.length - rank) * chances[test]));
      corrected[test] = highest;
    });
  return corrected;
}
