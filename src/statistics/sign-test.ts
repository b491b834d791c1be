// The test of whether one algorithm wins more often than another, and its correction for many tests.
import { range } from '../model/arrays.js';
import { betaChance } from './beta.js';

/** The p-value of the exact two-sided sign test. Ties say nothing, and are left out. */
export function signTest(wins: number, losses: number): number {
  if (wins === losses) return 1;
  // The chance that a fair coin gives the winner's count or more.
  const tail = betaChance(0.5, Math.max(wins, losses), Math.min(wins, losses) + 1);
  return Math.min(1, 2 * tail);
}

/** Holm's correction: the chance of any false finding among all the tests stays under the level. */
export function holm(pValues: readonly number[]): number[] {
  const smallestFirst = range(pValues.length).sort((a, b) => pValues[a] - pValues[b]);
  const corrected = [...pValues];
  let highest = 0;
  for (const [rank, test] of smallestFirst.entries()) {
    highest = Math.max(highest, Math.min(1, (pValues.length - rank) * pValues[test]));
    corrected[test] = highest;
  }
  return corrected;
}
