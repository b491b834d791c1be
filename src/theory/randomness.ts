// Whether an algorithm draws random numbers, and what it then costs on average.
import type { Algorithm } from '../algorithms/algorithm.js';
import { colorUnchecked } from '../algorithms/color.js';
import { generate } from '../generators/index.js';
import { largest } from '../model/arrays.js';
import type { Instance, Problem } from '../model/instance.js';
import type { Objective } from '../objectives/objective.js';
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
export interface SeedRange {
  readonly first: number;
  readonly count: number;
}

/** The costs of one algorithm on one instance, under several seeds. */
interface CostSample {
  readonly costs: readonly number[];
  readonly mean: number;
  readonly standardError: number;
  readonly worst: { readonly cost: number; readonly seed: number };
}

export async function sampleCosts(
  objective: Objective,
  algorithm: Algorithm,
  instance: Instance,
  { first, count }: SeedRange,
): Promise<CostSample> {
  const costs: number[] = [];
  for (let seed = first; seed < first + count; seed++) {
    const { cost } = await objective.run(algorithm, instance, { ...SHORT_RUN, seed });
    costs.push(cost);
  }
  const center = mean(costs);
  const meanSquare = mean(costs.map((cost) => (cost - center) ** 2));
  const highest = largest(costs);
  return {
    costs,
    mean: center,
    standardError: Math.sqrt(meanSquare / Math.max(1, count - 1)),
    worst: { cost: highest, seed: first + costs.indexOf(highest) },
  };
}
