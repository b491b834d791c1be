// Every heuristic on one instance, each set against the optimum and against its proven bound.
import type { Algorithm, RunOptions } from '../algorithms/algorithm.js';
import { colorChecked } from '../algorithms/color.js';
import { BUILT_IN_HEURISTICS } from '../algorithms/built-in.js';
import { findAlgorithm } from '../algorithms/find.js';
import type { AlgorithmSource } from '../algorithms/plugins/source.js';
import { secondsSince, solve } from '../algorithms/solve.js';
import { MEMORY_LIMIT, paramsField, paramsOption, SEED } from '../algorithms/options.js';
import type { Params } from '../heuristics/heuristic.js';
import { InputError, RunError } from '../model/errors.js';
import type { Instance, Problem } from '../model/instance.js';
import { libraryOption, listOption, numberOption, settingsFrom, withDefault } from '../model/options.js';
import { uncheckedInLibrary, type Option, type OptionsOf } from '../model/options.js';
import { FEWEST_SERVERS } from '../objectives/servers.js';
import { allowedCost, boundFor, boundInForce, ratioOf, verdictOn } from '../ratio-bounds/verdict.js';
import type { Verdict } from '../ratio-bounds/verdict.js';
import { asymptoticRatio, type Bound } from '../ratio-bounds/bound.js';
import { BEYOND_THE_PAPER, factsOf, isBeyondThePaper, type Facts } from '../ratio-bounds/facts.js';
import type { Span } from '../statistics/span.js';

/** A bound on an algorithm's colors, as it applies to one instance. */
interface AppliedBound {
  /** Its name for `theorems --claim`, such as `theorem-3.2`. */
  readonly id: string;
  /** How tables cite it, such as "Theorem 3.2". */
  readonly label: string;
  /** The most colors that it allows, in opt, k, h, d and n. */
  readonly formula: string;
  /** Its asymptotic ratio, which a small instance may exceed. */
  readonly ratio?: number;
  /** The formula's value at the lower end of the optimum. */
  readonly allowedColors: number;
}

/** How one algorithm did in a comparison. */
export interface Compared {
  /** Its name. */
  readonly algorithm: string;
  /** The parameters that were given, if any. */
  readonly params?: Params;
  /** The servers that it used. Missing, like `ratio`, if the run failed. */
  readonly colors?: number;
  /** Its colors over the optimum. The two ends are equal if the optimum is proven. */
  readonly ratio?: Span;
  /** For Three-Pass-Greedy, the colors of each pass. */
  readonly passes?: readonly number[];
  /** The bound that the algorithm claims for itself, or else the paper's, or else this project's. */
  readonly bound?: AppliedBound;
  /** The bound that allows the fewest colors, which may be this project's own. */
  readonly boundInForce?: AppliedBound;
  /** Whether the run keeps to `boundInForce`. */
  readonly verdict: Verdict;
  /** The time of the run, its check included. */
  readonly seconds: number;
  /** Why the run failed, if it did. */
  readonly error?: string;
}

/** The result of {@link compare}. */
export interface Comparison {
  /** The instance's problem. */
  readonly problem: Problem;
  /** The number of its requests. */
  readonly requests: number;
  /** The fewest colors lie in this bracket. The two ends are equal if the optimum is proven. */
  readonly optimum: Span;
  /** One for each algorithm that takes the problem. */
  readonly results: readonly Compared[];
  /** Why no theorem applies, where the paper has none for such an instance. */
  readonly note?: string;
}

const FURTHER_ALGORITHMS: Option<readonly AlgorithmSource[]> = listOption(
  'NAME',
  'A further algorithm, such as your own .ts, .js or .py file',
  'algorithm',
);

export const COMPARE_OPTIONS = {
  /** Algorithms to run beside the built-in heuristics. */
  algorithms: FURTHER_ALGORITHMS,
  /** The parameters of each of those. */
  params: paramsOption('each further algorithm'),
  /** Seconds for the optimum, and for each run. The default is 10. */
  timeLimit: withDefault(numberOption('Seconds for the optimum of one instance'), 10),
  /** The seed of random choices. The default is 1. */
  seed: uncheckedInLibrary(SEED),
  /** Megabytes for a user's file or program. The default is 1024. */
  memoryLimit: uncheckedInLibrary(MEMORY_LIMIT),
  /** Ends the search for the optimum early, with its bracket. */
  signal: libraryOption<AbortSignal>(),
};

/** The options of {@link compare}. */
export interface CompareOptions extends OptionsOf<typeof COMPARE_OPTIONS> {}

type Run = Pick<Compared, 'colors' | 'passes' | 'seconds' | 'error'> & { readonly algorithm: Algorithm };

async function timedRun(algorithm: Algorithm, instance: Instance, options: RunOptions): Promise<Run> {
  const started = performance.now();
  try {
    const { colors, passes } = await colorChecked(algorithm, instance, options);
    return { algorithm, colors, passes, seconds: secondsSince(started) };
  } catch (error) {
    // An InputError means that the method refuses the instance, as too large for it. The others may still take it.
    if (!(error instanceof RunError || error instanceof InputError)) throw error;
    return { algorithm, error: error.message, seconds: secondsSince(started) };
  }
}

function applied(bound: Bound | undefined, facts: Facts, opt: number): AppliedBound | undefined {
  if (!bound) return undefined;
  const { id, label, formula } = bound;
  const allowedColors = facts.n === 0 ? 0 : allowedCost(FEWEST_SERVERS, bound, facts, opt);
  return { id, label, formula, ratio: asymptoticRatio(bound, facts), allowedColors };
}

function judged(run: Run, params: Params | undefined, facts: Facts, optimum: Span): Compared {
  const { algorithm, colors, passes, seconds, error } = run;
  const bound = boundFor(FEWEST_SERVERS, algorithm, facts);
  const inForce = boundInForce(FEWEST_SERVERS, algorithm, facts, optimum.lower);
  const hasFailed = colors === undefined;
  const verdictIfFailed = bound ? 'undecided' : 'none';
  return {
    algorithm: algorithm.name,
    ...paramsField(params),
    colors,
    ratio: hasFailed ? undefined : ratioOf(colors, optimum),
    passes,
    bound: applied(bound, facts, optimum.lower),
    boundInForce: applied(inForce, facts, optimum.lower),
    verdict: hasFailed ? verdictIfFailed : verdictOn(FEWEST_SERVERS, algorithm, facts, colors, optimum),
    seconds,
    error,
  };
}

/** Runs every heuristic that applies, and judges each against the optimum and its bound. */
export async function compare(instance: Instance, options: CompareOptions = {}): Promise<Comparison> {
  const settings = settingsFrom(COMPARE_OPTIONS, options);
  const { timeLimit, seed, signal, memoryLimit, algorithms: sources = [], params } = settings;
  if (paramsField(params).params && sources.length === 0)
    throw new InputError('parameters go to the further algorithms, and none is named');
  const runLimit = Math.max(1, timeLimit);
  const findOptions = { runLimit, memoryLimit, params };
  const further = await Promise.all(sources.map((source) => findAlgorithm(source, findOptions)));
  // A heuristic that is named with parameters takes the row of its defaults.
  const usual = BUILT_IN_HEURISTICS.map((one) => further.find(({ name }) => name === one.name) ?? one);

  const best = await solve(instance, { timeLimit, seed, signal });
  const runs: Run[] = [];
  for (const algorithm of new Set([...usual, ...further])) {
    if (algorithm.problems.includes(instance.problem))
      runs.push(await timedRun(algorithm, instance, { timeLimit, runLimit, seed, signal }));
  }

  const facts = factsOf(instance);
  const fewestColors = Math.min(best.colors, ...runs.map(({ colors }) => colors ?? Infinity));
  const optimum = { lower: best.lowerBound, upper: fewestColors };
  return {
    problem: instance.problem,
    requests: facts.n,
    optimum,
    results: runs.map((run) =>
      judged(run, further.includes(run.algorithm) ? params : undefined, facts, optimum),
    ),
    ...(isBeyondThePaper(facts) && { note: BEYOND_THE_PAPER }),
  };
}
