// The list of adversaries, and one game from its first request to its score.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { compactColors, countColors, type Instance, type Problem } from '../../model/instance.js';
import { SHORT_RUN, type FailureLog } from '../runs.js';
import { ADVERSARY_A1 } from './adversary-a1.js';
import { ADVERSARY_A2 } from './adversary-a2.js';
import { Escape, Opponent, type Adversary, type DuelSetting } from './adversary.js';

export const ADVERSARIES: readonly Adversary[] = [ADVERSARY_A1, ADVERSARY_A2];

export function adversaryFor(problem: Problem): Adversary | undefined {
  return ADVERSARIES.find(({ problems }) => problems.includes(problem));
}

/** The games with this optimum. Only Problem 1 has a choice: each k up to `mostK`, with each h up to k. */
export function duelSettings(problem: Problem, opt: number, mostK: number): DuelSetting[] {
  const adversary = adversaryFor(problem);
  if (!adversary) return [];
  if (problem !== 'bounded') return [{ problem, opt, ...adversary.limitsFor(opt, {}) }];
  const settings: DuelSetting[] = [];
  for (let k = 1; k <= mostK; k++) for (let h = 1; h <= k; h++) settings.push({ problem, opt, k, h });
  return settings;
}

/** How a game between an adversary and a rule ended. */
export interface Game {
  /** The colors that the rule used. */
  readonly colors: number;
  /** The colors of the instance's `knownAssignment`. */
  readonly knownColors: number;
  /** The colors that the adversary forces on every rule that it is made for. */
  readonly forced: number;
  /** Set if the rule used fewer than that, because it changed an earlier choice and so cut the game short. */
  readonly escaped: boolean;
  /** The requests that the adversary sent. */
  readonly instance: Instance;
}

export async function playGame(opponent: Opponent, setting: DuelSetting): Promise<Game> {
  const adversary = adversaryFor(setting.problem)!;
  const played = await adversary
    .play(opponent, setting)
    .catch((error) => (error instanceof Escape ? error.instance : Promise.reject(error)));
  const assignment = await opponent.colors(played);
  // A game that was cut short may have no hidden coloring, and the rule's own will do.
  const known = compactColors(played.knownAssignment?.slice(0, played.requests.length) ?? assignment);
  const colors = countColors(assignment);
  const forced = adversary.forces(setting);
  const instance = { ...played, knownAssignment: known };
  return { colors, knownColors: countColors(known), forced, escaped: colors < forced, instance };
}

/** A game as a bad instance for an audit or a hunt. Undefined if the algorithm is not on-line, or fails. */
export async function gameAgainst(
  algorithm: Algorithm,
  setting: DuelSetting,
  failures: FailureLog,
): Promise<Instance | undefined> {
  if (algorithm.kind !== 'on-line' || failures.shouldGiveUp) return undefined;
  const opponent = new Opponent(algorithm, SHORT_RUN);
  const game = await playGame(opponent, setting).catch((error) => failures.add(error, opponent.lastSeen!));
  return game?.instance;
}
