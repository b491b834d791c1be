import { requireApplicable, type Algorithm } from '../../algorithms/algorithm.js';
import { findAlgorithm } from '../../algorithms/find.js';
import {
  algorithmOption,
  MEMORY_LIMIT,
  paramsField,
  paramsOption,
  SEED,
  serversOption,
} from '../../algorithms/options.js';
import {
  choiceOption,
  libraryOption,
  numberOption,
  required,
  settingsFrom,
  switchOption,
  withDefault,
  type OptionsOf,
} from '../../model/options.js';
import type { Params } from '../../heuristics/heuristic.js';
import { count, InputError } from '../../model/errors.js';
import { PROBLEMS, type Instance } from '../../model/instance.js';
import { boundFor, boundInForce, verdictOn } from '../../ratio-bounds/verdict.js';
import { factsOf } from '../../ratio-bounds/facts.js';
import { Failures, type FailedRuns } from '../failures.js';
import { leastMakespanOn } from '../../objectives/makespan.js';
import { FEWEST_SERVERS } from '../../objectives/servers.js';
import { estimate } from '../../statistics/estimate.js';
import { isRandomised, probesOf, sampleColors } from '../randomness.js';
import type { Span } from '../../statistics/span.js';
import { ratioOfFind, searchAgainst, type Find } from './hunt.js';
import { searchSchedules, type ScheduleFind } from './schedules.js';

const DEFAULT_HUNT_SECONDS = 45;
/** Seconds for one run of a user's code; the instances are tiny. */
const RUN_LIMIT = 2;
/** The seeds that give a randomised algorithm's ratio. They follow those that users try first. */
const [FIRST_FRESH_SEED, FRESH_SEEDS] = [2 ** 20, 200];

/** The algorithm uses `colors` on the instance, whose `knownAssignment` uses `knownColors`. */
export interface BadCase {
  readonly colors: number;
  readonly knownColors: number;
  readonly ratio: number;
  /** For a randomised algorithm, `colors` and `ratio` are means over so many seeds that the search did not use. */
  readonly seeds?: number;
  /** The 95% confidence interval of that ratio. */
  readonly interval?: Span;
  /** The worst of those runs. */
  readonly worstRun?: { readonly colors: number; readonly seed: number };
  readonly instance: Instance;
}

const UP_TO_20 = { least: 1, most: 20, whole: true };

const COMMON_OPTIONS = {
  /** The problem whose instances are searched. */
  problem: required(choiceOption(PROBLEMS, 'The problem')),
  /** The default is `first-color`, and on given servers `arrival`. */
  algorithm: algorithmOption('A heuristic, or your own .ts, .js or .py file [default: first-color]'),
  /** The algorithm's parameters. */
  params: paramsOption(),
  /** Whether to use category limits. The default is true. */
  categories: withDefault(switchOption('Use category limits; --no-categories searches without'), true),
  /** The resources of a server in Problem 6. The default is 2. */
  dimensions: withDefault(numberOption('The resources of a server in Problem 6', UP_TO_20), 2),
  /** In seconds. The default is 45, or none with `steps`. */
  timeLimit: numberOption(`Seconds [default: ${DEFAULT_HUNT_SECONDS}, or none with --steps]`),
  /** Stop after this many steps. Unlike a time limit, this gives the same result on every machine. */
  steps: numberOption('Stop after this many steps, for the same result on every machine', {
    least: 1,
    whole: true,
  }),
  /** Stop at this ratio. */
  target: numberOption('Stop at this ratio'),
  /** The seed of the search. The default is 1. */
  seed: SEED,
  /** Megabytes for a user's file or program. The default is 1024. */
  memoryLimit: MEMORY_LIMIT,
  /** Ends the search early, with the best that it has found. */
  signal: libraryOption<AbortSignal>(),
};

export const HUNT_OPTIONS = {
  ...COMMON_OPTIONS,
  /** The search builds instances that fit this many servers. By default it tries 1 to 4 in turn. */
  opt: numberOption('Build instances that fit this many servers [default: 1 to 4 in turn]', UP_TO_20),
  /** Starts from no ladder and no duel. */
  fromScratch: switchOption('Start from no ladder and no duel'),
  /** Called with each instance that beats all earlier ones. */
  onRecord: libraryOption<(found: BadCase, seconds: number) => void>(),
};

/** The options of {@link hunt}. */
export interface HuntOptions extends OptionsOf<typeof HUNT_OPTIONS> {}

export interface Hunt {
  readonly algorithm: string;
  readonly params?: Params;
  /** Missing if no run finished. */
  readonly best?: BadCase;
  /** The formula that the algorithm declares, or else the proven one, and whether a run on `best` breaks it. */
  readonly bound?: string;
  readonly refutes: boolean;
  readonly steps: number;
  readonly failures?: FailedRuns;
}

function caseOf(find: Find, algorithm: string, isRandom: boolean): BadCase {
  const { colors, known } = find;
  const name = `${algorithm} uses ${Number(colors.toFixed(2))} colors${isRandom ? ' on average' : ''} where ${known} suffice`;
  return {
    colors,
    knownColors: known,
    ratio: ratioOfFind(find),
    instance: { version: 1, ...find.instance, name },
  };
}

async function onFreshSeeds(algorithm: Algorithm, find: Find): Promise<BadCase> {
  const { colors, mean, worst } = await sampleColors(algorithm, find.instance, FIRST_FRESH_SEED, FRESH_SEEDS);
  const ratios = colors.map((count, run) => ({
    lower: count / find.known,
    upper: count / find.known,
    unit: `${run}`,
  }));
  const { interval } = estimate(ratios, { least: 0 });
  return {
    ...caseOf({ ...find, colors: mean }, algorithm.name, true),
    seeds: FRESH_SEEDS,
    interval,
    worstRun: worst,
  };
}

/** Searches for an instance on which an algorithm does badly, as `infostation hunt` does. */
export async function hunt(options: HuntOptions): Promise<Hunt> {
  const settings = settingsFrom(HUNT_OPTIONS, options);
  const { algorithm: source = 'first-color', params, problem, memoryLimit } = options;
  if (!settings.categories && problem === 'double-weighted')
    throw new InputError('a double-weighted instance always has categories');
  const algorithm = await findAlgorithm(source, { runLimit: RUN_LIMIT, memoryLimit, params });
  requireApplicable(algorithm, problem);
  if (algorithm.kind === 'priority')
    throw new InputError(`${algorithm.name} is a priority rule; give the number of servers`);
  const isRandom = await isRandomised(algorithm, probesOf(problem));
  const {
    best: find,
    steps,
    failures,
  } = await searchAgainst(algorithm, {
    ...settings,
    isRandom,
    timeLimit: settings.timeLimit ?? (settings.steps ? Infinity : DEFAULT_HUNT_SECONDS),
    onRecord: (found, seconds) => options.onRecord?.(caseOf(found, algorithm.name, isRandom), seconds),
  });
  // A rule may draw random numbers only on an instance like the one found.
  const isMean = find && !failures.hopeless && (isRandom || (await isRandomised(algorithm, [find.instance])));
  const best = isMean
    ? await failures.attempt(find.instance, () => onFreshSeeds(algorithm, find))
    : find && caseOf(find, algorithm.name, false);
  const outcome = { algorithm: algorithm.name, ...paramsField(params), steps, failures: failures.summary };
  if (!best) return { ...outcome, refutes: false };
  const facts = factsOf(best.instance);
  // The hidden coloring bounds the optimum from above only, so it can refute a bound but not confirm it.
  const refutes =
    verdictOn(FEWEST_SERVERS, algorithm, facts, (best.worstRun ?? best).colors, {
      lower: 1,
      upper: best.knownColors,
    }) === 'violated';
  return {
    ...outcome,
    best,
    bound: boundInForce(FEWEST_SERVERS, algorithm, facts, best.knownColors)?.formula,
    refutes,
  };
}

const SCHEDULE_HUNT_OPTIONS = {
  ...COMMON_OPTIONS,
  /** The number of servers. */
  servers: required(serversOption('The number of servers', 20)),
  /** Called with each instance that beats all earlier ones. */
  onRecord: libraryOption<(found: ScheduleFind, seconds: number) => void>(),
};

/** The options of {@link huntSchedule}. */
export interface ScheduleHuntOptions extends OptionsOf<typeof SCHEDULE_HUNT_OPTIONS> {}

export type ScheduleHunt = Omit<Hunt, 'best'> & { readonly best?: ScheduleFind };

/** Searches for an instance on which a priority rule, `arrival` by default, ends late, as `hunt --servers` does. */
export async function huntSchedule(options: ScheduleHuntOptions): Promise<ScheduleHunt> {
  const settings = settingsFrom(SCHEDULE_HUNT_OPTIONS, options);
  const { algorithm: source = 'arrival', params, problem, memoryLimit, servers, onRecord } = options;
  const algorithm = await findAlgorithm(source, { runLimit: RUN_LIMIT, memoryLimit, params });
  if (algorithm.kind !== 'priority')
    throw new InputError(`${algorithm.name} is no priority rule, which a hunt on given servers needs`);
  requireApplicable(algorithm, problem);
  const failures = new Failures();
  const timeLimit = settings.timeLimit ?? (settings.steps ? Infinity : DEFAULT_HUNT_SECONDS);
  const { best, steps } = await searchSchedules(algorithm, { ...settings, timeLimit, onRecord }, failures);
  const outcome = { algorithm: algorithm.name, ...paramsField(params), steps, failures: failures.summary };
  if (!best) return { ...outcome, refutes: false };
  const { makespan, least, instance } = best;
  const objective = leastMakespanOn(servers);
  const facts = objective.factsOf(instance);
  const name = `${algorithm.name} takes ${makespan} on ${count(servers, 'server')} where ${least.upper} suffices`;
  return {
    ...outcome,
    best: { ...best, instance: { version: 1, ...instance, name } },
    bound: boundFor(objective, algorithm, facts)?.formula,
    refutes: verdictOn(objective, algorithm, facts, makespan, least) === 'violated',
  };
}
