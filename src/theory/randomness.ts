// Whether an algorithm draws random numbers, and what it then costs on average.
import type { Algorithm } from '../algorithms/algorithm.js';
import { colorUnchecked } from '../algorithms/color.js';
import { generate } from '../generators/index.js';
import { largest } from '../model/arrays.js';
import type { Exact } from '../model/exact-number.js';
import type { Instance, Problem } from '../model/instance.js';
import { exactCostOf, type Objective, type RunOutcome } from '../objectives/objective.js';
import { mean } from '../statistics/estimate.js';
import { SHORT_RUN, unlessFailed } from './runs.js';

const PROBING_SEEDS = 4;

/** Instances on which a rule has many servers to choose from, so that its random choices show. */
export function probesOf(problem: Problem): Instance[] {
  return ['small', 'uniform'].map((weights) => generate('random', { problem, n: 100, density: 40, weights }));
}

/** Whether a heuristic's colorings differ between seeds. One that draws only rarely may pass for deterministic. */
export async function isRandomised(algorithm: Algorithm, instances: readonly Instance[]): Promise<boolean> {
  if (algorithm.kind === 'exact' || algorithm.kind === 'priority') return false;
  if (algorithm.isRandom !== undefined) return algorithm.isRandom;
  for (const instance of instances) {
    const colorings = new Set<string>();
    for (let seed = 1; seed <= PROBING_SEEDS; seed++) {
      const answer = await unlessFailed(colorUnchecked(algorithm, instance, { ...SHORT_RUN, seed }));
      // The search that follows reports the failure.
      if (!answer) return false;
      colorings.add(String(answer.assignment));
      if (colorings.size > 1) return true;
    }
  }
  return false;
}

/** `count` seeds in a row. */
export type SeedRange = Readonly<{ first: number; count: number }>;

/** The costs of one algorithm on one instance, under several seeds. */
export interface Sample {
  readonly runs: readonly number[];
  readonly mean: number;
  readonly worstRun: { readonly cost: Exact; readonly seed: number };
}

export async function sampleCosts(
  objective: Objective,
  rule: Algorithm,
  instance: Instance,
  seeds: SeedRange,
): Promise<Sample> {
  const outcomes: RunOutcome[] = [];
  for (let seed = seeds.first; outcomes.length < seeds.count; seed++)
    outcomes.push(await objective.run(rule, instance, { ...SHORT_RUN, seed }));
  const runs = outcomes.map(({ cost }) => cost);
  const worst = runs.indexOf(largest(runs));
  return {
    runs,
    mean: mean(runs),
    worstRun: { cost: exactCostOf(outcomes[worst]), seed: seeds.first + worst },
  };
}
