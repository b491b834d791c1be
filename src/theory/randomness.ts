// Whether a rule draws random numbers, and what it then uses on average.
import type { Algorithm } from '../algorithms/algorithm.js';
import { colorChecked, colorUnchecked } from '../algorithms/color.js';
import { generate } from '../generators/index.js';
import { bestBy } from '../model/arrays.js';
import { RunError } from '../model/errors.js';
import type { Instance, Problem } from '../model/instance.js';
import { mean } from '../statistics/estimate.js';

const PROBING_SEEDS = 4;
const TIME_LIMIT = 2;

/** Instances on which a rule has many servers to choose from. */
export function probesOf(problem: Problem): Instance[] {
  return ['small', 'uniform'].map((weights) => generate('random', { problem, n: 100, density: 40, weights }));
}

/** A user's code is tried under several seeds. One that draws only rarely may pass for deterministic. */
export async function isRandomised(algorithm: Algorithm, instances: readonly Instance[]): Promise<boolean> {
  if (algorithm.isRandom !== undefined || algorithm.kind === 'exact') return algorithm.isRandom === true;
  for (const instance of instances) {
    const colorings = new Set<string>();
    for (let seed = 1; seed <= PROBING_SEEDS; seed++) {
      // A failure is reported by the search that follows.
      const answer = await colorUnchecked(algorithm, instance, { seed, timeLimit: TIME_LIMIT }).catch(
        (error) => (error instanceof RunError ? undefined : Promise.reject(error)),
      );
      if (!answer) return false;
      if (colorings.add(`${answer.assignment}`).size > 1) return true;
    }
  }
  return false;
}

export interface Sample {
  readonly colors: readonly number[];
  readonly mean: number;
  readonly standardError: number;
  readonly worst: { readonly colors: number; readonly seed: number };
}

/** Runs under the seeds from `first` on. */
export async function sampleColors(
  algorithm: Algorithm,
  instance: Instance,
  first: number,
  runs: number,
): Promise<Sample> {
  const colors: number[] = [];
  for (let seed = first; seed < first + runs; seed++)
    colors.push((await colorChecked(algorithm, instance, { seed, timeLimit: TIME_LIMIT })).colors);
  const center = mean(colors);
  const worst = bestBy([...colors.keys()], (run) => colors[run]);
  return {
    colors,
    mean: center,
    standardError: Math.sqrt(mean(colors.map((count) => (count - center) ** 2)) / Math.max(1, runs - 1)),
    worst: { colors: colors[worst], seed: first + worst },
  };
}
