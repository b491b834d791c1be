import { z } from 'zod';
import { requireApplicable, type Algorithm } from '../../algorithms/algorithm.js';
import { findAlgorithm } from '../../algorithms/find.js';
import type { AlgorithmSource } from '../../algorithms/plugins/source.js';
import { paramsField } from '../../algorithms/solve.js';
import { conform } from '../../model/conform.js';
import type { Params } from '../../heuristics/heuristic.js';
import { InputError } from '../../model/errors.js';
import {
  compactColors,
  countColors,
  PROBLEM_NUMBER,
  PROBLEMS,
  type Instance,
  type Problem,
} from '../../model/instance.js';
import { isRandomised } from '../randomness.js';
import { ballastAdversary } from './ballast.js';
import { categoryAdversary } from './categories.js';
import { Escape, Opponent, type Adversary, type Setting } from './game.js';

export const ADVERSARIES: readonly Adversary[] = [categoryAdversary, ballastAdversary];

export function adversaryFor(problem: Problem): Adversary | undefined {
  return ADVERSARIES.find(({ problems }) => problems.includes(problem));
}

export interface Game {
  /** The rule uses `colors` on the instance, whose `knownAssignment` uses `knownColors`. */
  readonly colors: number;
  readonly knownColors: number;
  /** What the adversary forces on every rule that it is made for. */
  readonly forced: number;
  /** Set if the rule changed a choice when an end changed, and so cut the game short. */
  readonly escaped: boolean;
  readonly instance: Instance;
}

export async function playGame(
  adversary: Adversary,
  algorithm: Algorithm,
  setting: Setting,
  options: ConstructorParameters<typeof Opponent>[1],
): Promise<Game> {
  const opponent = new Opponent(algorithm, options);
  const played = await adversary
    .play(opponent, setting)
    .catch((error) => (error instanceof Escape ? error.instance : Promise.reject(error)));
  const { requests, knownAssignment } = played;
  // A game that was cut short may have no hidden coloring, and the rule's own will do.
  const assignment = await opponent.colors(played);
  const known = compactColors(knownAssignment?.slice(0, requests.length) ?? assignment);
  const [colors, forced] = [countColors(assignment), adversary.forces(setting)];
  return {
    colors,
    knownColors: countColors(known),
    forced,
    escaped: colors < forced,
    instance: { ...played, knownAssignment: known },
  };
}

export interface DuelOptions {
  readonly algorithm: AlgorithmSource;
  readonly params?: Params;
  readonly problem: Problem;
  /** The servers that suffice. */
  readonly opt: number;
  /** For Problem 1. The defaults are 4 and 1. */
  readonly k?: number;
  readonly h?: number;
  readonly seed?: number;
  /** Seconds for one run of a user's code on the game so far. The default is 10. */
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  /** Called each time that the rule has answered. */
  readonly onMove?: () => void;
}

export interface Duel extends Game {
  readonly algorithm: string;
  readonly params?: Params;
  readonly adversary: string;
  /** Set if the rule draws random numbers. The game then beats it under this seed alone. */
  readonly randomised: boolean;
  /** What the game proves, in words. */
  readonly conclusion: string;
}

const OPTIONS = z.strictObject({
  algorithm: z.unknown(),
  params: z.unknown().optional(),
  problem: z.enum(PROBLEMS),
  opt: z.int().min(1),
  k: z.int().min(1).optional(),
  h: z.int().min(1).optional(),
  seed: z.int().default(1),
  timeLimit: z.number().min(0).or(z.literal(Infinity)).default(10),
  memoryLimit: z.number().positive().optional(),
  onMove: z.function().optional(),
});

function conclusionOf(adversary: Adversary, name: string, game: Game, seed: number | undefined): string {
  if (game.escaped) {
    return adversary.announcesEnds
      ? `${name} escaped ${adversary.name}: it changed an earlier choice on the same requests, so it does not repeat from its seed. The game proves nothing.`
      : `${name} escaped ${adversary.name}: its choices change with the ends, and this adversary only beats rules that ignore them. The game proves nothing about its worst case.`;
  }
  const ratio = (Math.floor((1000 * game.colors) / game.knownColors) / 1000).toFixed(3);
  const own =
    seed === undefined
      ? `The ratio of ${name} is at least ${ratio}.`
      : `With seed ${seed}, ${name} has a ratio of ${ratio} here. It draws random numbers, and the adversary saw them, so this says nothing of its expected ratio.`;
  return `${own} ${adversary.name} forces ${adversary.formula} colors on every deterministic on-line algorithm${adversary.announcesEnds ? '' : ' that ignores ends'}.`;
}

/** Plays an adversary against an on-line rule, as `infostation duel` does. */
export async function duel(options: DuelOptions): Promise<Duel> {
  const { problem, opt, k, h, seed, timeLimit, memoryLimit } = conform(OPTIONS, options);
  const adversary = adversaryFor(problem);
  if (!adversary)
    throw new InputError(
      `there is no adversary for Problem ${PROBLEM_NUMBER[problem]}; "infostation hunt" searches for a bad instance of it`,
    );
  const algorithm = await findAlgorithm(options.algorithm, {
    runLimit: timeLimit,
    memoryLimit,
    params: options.params,
  });
  const { name } = algorithm;
  requireApplicable(algorithm, problem);
  if (algorithm.kind !== 'on-line')
    throw new InputError(
      `${name} is off-line, and a duel needs a rule that answers each request as it comes`,
    );
  const setting = { problem, opt, ...adversary.limitsFor(opt, { k, h }) };
  const game = await playGame(adversary, algorithm, setting, { seed, timeLimit, onMove: options.onMove });
  const randomised = await isRandomised(algorithm, [game.instance]);
  return {
    algorithm: name,
    ...paramsField(options.params),
    adversary: adversary.name,
    ...game,
    randomised,
    conclusion: conclusionOf(adversary, name, game, randomised ? seed : undefined),
    instance: {
      version: 1,
      name: `${name} uses ${game.colors} colors where ${game.knownColors} suffice`,
      ...game.instance,
    },
  };
}
