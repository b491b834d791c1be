// Instances that are known to be bad: the ladders, and the games of the adversaries.
import type { Algorithm, ColoringHeuristic } from '../algorithms/algorithm.js';
import { colorChecked } from '../algorithms/color.js';
import { generate } from '../generators/index.js';
import { range } from '../model/arrays.js';
import { RunError } from '../model/errors.js';
import type { Instance, Problem } from '../model/instance.js';
import { adversaryFor, playGame } from './duels/duel.js';
import type { Setting } from './duels/game.js';
import type { Failures } from './failures.js';

const [SMALLEST_DEEP_LADDER, LARGEST_DEEP_LADDER] = [4, 24];
const RUN_OPTIONS = { seed: 1, timeLimit: 2 };

export function laddersAt(problem: Problem, opt: number, dimensions: readonly number[]): Instance[] {
  if (problem === 'bounded') {
    const tight = range(Math.min(3, opt)).map((index) => generate('greedy-tight', { k: opt, h: index + 1 }));
    return [...tight, generate('three-pass-ladder', { problem, opt })];
  }
  if (problem === 'multidimensional')
    return dimensions.map((count) => generate('first-color-ladder', { problem, opt, dimensions: count }));
  return [
    generate('first-color-ladder', { problem, opt }),
    ...(opt >= SMALLEST_DEEP_LADDER && opt <= LARGEST_DEEP_LADDER
      ? [generate('deep-ladder', { problem, opt })]
      : []),
    ...(problem === 'weighted'
      ? [generate('three-pass-ladder', { opt }), generate('emptiest-ladder', { colors: 4 * opt })]
      : []),
  ];
}

/** The settings of the duels with an optimum. On Problem 1, k goes up to `mostK`. */
export function duelSettings(problem: Problem, opt: number, mostK: number): Setting[] {
  const asked =
    problem === 'bounded'
      ? range(mostK).flatMap((k) => range(k + 1).map((h) => ({ k: k + 1, h: h + 1 })))
      : [{}];
  const adversary = adversaryFor(problem);
  return adversary ? asked.map((limits) => ({ problem, opt, ...adversary.limitsFor(opt, limits) })) : [];
}

/** The game against an algorithm, unless that is off-line or fails. */
export async function gameAgainst(
  algorithm: Algorithm,
  setting: Setting,
  failures: Failures,
): Promise<Instance | undefined> {
  if (algorithm.kind !== 'on-line' || failures.hopeless) return undefined;
  let isFailed = false;
  // A failed run is recorded with the instance on which it failed.
  const color: ColoringHeuristic['color'] = async (instance, options) => {
    const answer = await failures.attempt(instance, () => colorChecked(algorithm, instance, options));
    isFailed = !answer;
    return answer ?? Promise.reject(new RunError('failed'));
  };
  const game = await playGame(
    adversaryFor(setting.problem)!,
    { ...algorithm, color },
    setting,
    RUN_OPTIONS,
  ).catch((error) => (isFailed ? undefined : Promise.reject(error)));
  return game?.instance;
}
