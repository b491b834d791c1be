import type { Algorithm } from '../../algorithms/algorithm.js';
import { colorUnchecked, requireValid } from '../../algorithms/color.js';
import { Control } from '../../exact/control.js';
import { RunError } from '../../model/errors.js';
import { compactColors, countColors, type Assignment, type Instance } from '../../model/instance.js';
import { createRandom } from '../../model/random.js';
import { Failures } from '../failures.js';
import { sampleColors } from '../randomness.js';
import { MOST_SHRUNK_ON_AVERAGE, shrink } from '../shrink.js';
import { Archive, entryOf } from './archive.js';
import { chooseArena, type ArenaOptions } from './arena.js';
import { MOVES } from './moves.js';
import { canGoOn, openings, positionAfter } from './openings.js';
import { Position } from './position.js';

/** The algorithm uses `colors` on the instance, on average if it is randomised. The `knownAssignment` uses `known`. */
export interface Find {
  readonly colors: number;
  readonly known: number;
  readonly instance: Instance;
}

export interface SearchSettings extends ArenaOptions {
  readonly seed: number;
  readonly timeLimit: number;
  /** Searches on the mean over seeds. Otherwise every run has seed 1, as in `solve`, so that a find can be replayed. */
  readonly isRandom: boolean;
  /** Leaves out the ladders and duels. */
  readonly fromScratch?: boolean;
  /** Unlike a time limit, this gives the same result on every machine. */
  readonly steps?: number;
  /** Stop at this ratio. */
  readonly target?: number;
  /** The hidden servers; by default the search tries 1 to 4. */
  readonly opt?: number;
  readonly signal?: AbortSignal;
  readonly onRecord?: (find: Find, seconds: number) => void;
}

/** Each round starts from nothing. Later cycles give every round more steps. */
const ROUNDS = [
  { servers: 1, steps: 100 },
  { servers: 2, steps: 1500 },
  { servers: 3, steps: 500 },
  { servers: 2, steps: 1500 },
  { servers: 4, steps: 200 },
];
/** Before each round, the search goes on from one opening that is no longer than this. */
const [LONGEST_OPENING, OPENING_STEPS] = [500, 300];
/** Runs of a randomised rule: for a position that may be kept, and for one that may be a record. */
const [RUNS_TO_KEEP, RUNS_FOR_A_RECORD] = [4, 40];
/** The seeds of the search start here, apart from those of the final estimate. */
const FIRST_SEED = 2 ** 24;

export const ratioOfFind = ({ colors, known }: Find): number => colors / known;

/** Searches for an instance on which an algorithm does badly. It treats the algorithm as a black box. */
export async function searchAgainst(
  algorithm: Algorithm,
  options: SearchSettings,
): Promise<{ best?: Find; steps: number; failures: Failures }> {
  const { isRandom } = options;
  const random = createRandom(options.seed);
  const control = new Control(options);
  const failures = new Failures();
  let best: Find | undefined;
  let [steps, nextSeed] = [0, FIRST_SEED];
  const isOver = (): boolean =>
    (best !== undefined && (control.stopped || ratioOfFind(best) >= (options.target ?? Infinity))) ||
    steps >= (options.steps ?? Infinity) ||
    (failures.count > 0 && control.stopped) ||
    failures.hopeless;
  /** No seed is used twice, so a lucky run cannot be built upon. */
  const freshMean = async (instance: Instance, runs: number): Promise<number> =>
    (await sampleColors(algorithm, instance, (nextSeed += runs) - runs, runs)).mean;

  /** Runs the algorithm, and notes a record. Undefined if the run fails, or the result is neither a record nor `wanted`. */
  function measure(
    instance: Instance,
    isWanted: (assignment: Assignment, colors: number) => boolean,
  ): Promise<{ assignment: Assignment; colors: number } | undefined> {
    return failures.attempt(instance, async () => {
      const { assignment } = await colorUnchecked(algorithm, instance, {
        seed: isRandom ? nextSeed++ : 1,
        timeLimit: 1,
      });
      // Checking is the dearest part of a step, so it waits until a coloring is malformed or is to be kept.
      if (!Array.isArray(assignment) || assignment.length !== instance.requests.length)
        requireValid(instance, assignment);
      const known = countColors(instance.knownAssignment!);
      let colors = countColors(assignment);
      const isRecord = (): boolean => !best || colors / known > ratioOfFind(best);
      if (!isRecord() && !isWanted(assignment, colors)) return undefined;
      requireValid(instance, assignment);
      if (isRandom) colors = await freshMean(instance, RUNS_TO_KEEP);
      if (isRandom && isRecord()) colors = await freshMean(instance, RUNS_FOR_A_RECORD);
      if (isRecord()) {
        best = { colors, known, instance };
        options.onRecord?.(best, control.seconds);
      }
      return { assignment, colors };
    });
  }

  async function explore(archive: Archive, count: number): Promise<void> {
    for (const end = steps + count; steps < end && !isOver(); steps++) {
      if (control.isDueToYield) await control.yieldToEventLoop();
      const parent = archive.pick(random);
      let position: Position | undefined = parent.position;
      for (let moves = random.int(1, 3); position && moves > 0; moves--)
        position = random.pick(MOVES)(position, parent.colors, random);
      if (!position || position.shapes.length === 0) continue;
      const entryAt = (assignment: Assignment, colors: number): ReturnType<typeof entryOf> =>
        entryOf(position.colored(compactColors(assignment)), colors);
      const found = await measure(position.toInstance(), (assignment, colors) =>
        archive.wants(entryAt(assignment, colors), random),
      );
      if (found) archive.add(entryAt(found.assignment, found.colors));
    }
  }

  const opened: { ratio: number; archive: Archive }[] = [];
  for await (const instance of options.fromScratch ? [] : openings(algorithm, options, failures)) {
    const found = await measure(instance, () => true);
    if (isOver()) break;
    if (!found || instance.requests.length > LONGEST_OPENING || !canGoOn(instance)) continue;
    const position = positionAfter(instance, options, random).colored(compactColors(found.assignment));
    opened.push({
      ratio: found.colors / position.hiddenServers,
      archive: new Archive(position, found.colors),
    });
  }
  opened.sort((a, b) => b.ratio - a.ratio);
  for (let round = 0; !isOver(); round++) {
    const plan = ROUNDS[round % ROUNDS.length];
    const scale = 2 ** Math.floor(round / ROUNDS.length);
    if (opened.length > 0) await explore(opened[round % opened.length].archive, OPENING_STEPS * scale);
    const servers = options.opt ?? plan.servers;
    await explore(
      new Archive(new Position(chooseArena(options, servers, random), servers)),
      plan.steps * scale,
    );
  }
  return {
    best: best && !failures.hopeless ? await shrunk(algorithm, best, isRandom) : best,
    steps,
    failures,
  };
}

/** A randomised rule is judged on the same few seeds throughout, and only on a small instance. */
async function shrunk(algorithm: Algorithm, find: Find, isRandom: boolean): Promise<Find> {
  const [first, runs] = isRandom ? [FIRST_SEED - RUNS_FOR_A_RECORD, RUNS_FOR_A_RECORD] : [1, 1];
  if (isRandom && find.instance.requests.length > MOST_SHRUNK_ON_AVERAGE) return find;
  const colorsOn = (instance: Instance): Promise<number> =>
    sampleColors(algorithm, instance, first, runs).then(
      ({ mean }) => mean,
      (error) => (error instanceof RunError ? 0 : Promise.reject(error)),
    );
  const colors = await colorsOn(find.instance);
  const instance = await shrink(find.instance, async (candidate) => (await colorsOn(candidate)) >= colors);
  return { colors: await colorsOn(instance), known: countColors(instance.knownAssignment!), instance };
}
