import { colorChecked } from '../algorithms/color.js';
import { BUILT_IN_HEURISTICS } from '../algorithms/built-in.js';
import { findAlgorithm } from '../algorithms/find.js';
import type { AlgorithmSource } from '../algorithms/plugins/source.js';
import { secondsSince, solve } from '../algorithms/solve.js';
import { MEMORY_LIMIT, paramsField, paramsOption, SEED } from '../algorithms/options.js';
import type { Params } from '../heuristics/heuristic.js';
import { InputError, RunError } from '../model/errors.js';
import type { Instance, Problem } from '../model/instance.js';
import {
  libraryOption,
  listOption,
  numberOption,
  settingsFrom,
  withDefault,
  type Option,
  type OptionsOf,
} from '../model/options.js';
import { FEWEST_SERVERS } from '../objectives/servers.js';
import {
  boundFor,
  boundInForce,
  verdictOn,
  allowedCost,
  ratioOf,
  type Verdict,
} from '../ratio-bounds/verdict.js';
import { type Bound, asymptoticRatio } from '../ratio-bounds/bound.js';
import { BEYOND_THE_PAPER, factsOf, isBeyondThePaper } from '../ratio-bounds/facts.js';
import type { Span } from '../statistics/span.js';

export interface Compared {
  readonly algorithm: string;
  /** The parameters that were given, if any. */
  readonly params?: Params;
  /** Missing, like `ratio`, if the run failed. */
  readonly colors?: number;
  readonly ratio?: Span;
  readonly passes?: readonly number[];
  /** `allowedColors` is the formula's value at the lower end of the optimum. */
  readonly bound?: {
    readonly id: string;
    readonly label: string;
    readonly formula: string;
    readonly ratio?: number;
    readonly allowedColors: number;
  };
  /** The bound that allows the fewest colors, which may be this project's own. The verdict is by this one. */
  readonly boundInForce?: Compared['bound'];
  readonly verdict: Verdict;
  readonly seconds: number;
  readonly error?: string;
}

export interface Comparison {
  readonly problem: Problem;
  readonly requests: number;
  readonly optimum: Span;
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
  seed: SEED,
  /** Megabytes for a user's file or program. The default is 1024. */
  memoryLimit: MEMORY_LIMIT,
  /** Ends the search for the optimum early, with its bracket. */
  signal: libraryOption<AbortSignal>(),
};

/** The options of {@link compare}. */
export interface CompareOptions extends OptionsOf<typeof COMPARE_OPTIONS> {}

/** Runs every heuristic that applies, and judges each against the optimum and its bound. */
export async function compare(instance: Instance, options: CompareOptions = {}): Promise<Comparison> {
  const {
    timeLimit,
    seed,
    signal,
    memoryLimit,
    algorithms = [],
    params,
  } = settingsFrom(COMPARE_OPTIONS, options);
  if (paramsField(params).params && algorithms.length === 0)
    throw new InputError('parameters go to the further algorithms, and none is named');
  const runLimit = Math.max(1, timeLimit);
  const further = await Promise.all(
    algorithms.map((source) => findAlgorithm(source, { runLimit, memoryLimit, params })),
  );
  const best = await solve(instance, { timeLimit, seed, signal });
  const facts = factsOf(instance);
  // A heuristic that is named with parameters takes the row of its defaults.
  const usual = BUILT_IN_HEURISTICS.map((one) => further.find(({ name }) => name === one.name) ?? one);
  const runs = [];
  for (const algorithm of new Set([...usual, ...further])) {
    if (!algorithm.problems.includes(instance.problem)) continue;
    const started = performance.now();
    const outcome: { colors?: number; passes?: readonly number[]; error?: string } = await colorChecked(
      algorithm,
      instance,
      { timeLimit, runLimit, seed, signal },
    ).catch((error) => {
      // A method that refuses the instance, as too large for it, costs only its own row too.
      if (error instanceof RunError || error instanceof InputError) return { error: error.message };
      throw error;
    });
    runs.push({ algorithm, outcome, seconds: secondsSince(started) });
  }
  const optimum = {
    lower: best.lowerBound,
    upper: Math.min(best.colors, ...runs.map(({ outcome }) => outcome.colors ?? Infinity)),
  };
  const describe = (bound: Bound | undefined): Compared['bound'] =>
    bound && {
      id: bound.id,
      label: bound.label,
      formula: bound.formula,
      ratio: asymptoticRatio(bound, facts),
      allowedColors: facts.n === 0 ? 0 : allowedCost(FEWEST_SERVERS, bound, facts, optimum.lower),
    };
  const results = runs.map(({ algorithm, outcome: { colors, passes, error }, seconds }): Compared => {
    const bound = boundFor(FEWEST_SERVERS, algorithm, facts);
    return {
      algorithm: algorithm.name,
      ...(further.includes(algorithm) && paramsField(params)),
      colors,
      ratio: colors === undefined ? undefined : ratioOf(colors, optimum),
      passes,
      bound: describe(bound),
      boundInForce: describe(boundInForce(FEWEST_SERVERS, algorithm, facts, optimum.lower)),
      verdict:
        bound && colors === undefined
          ? 'undecided'
          : verdictOn(FEWEST_SERVERS, algorithm, facts, colors ?? 0, optimum),
      seconds,
      error,
    };
  });
  return {
    problem: instance.problem,
    requests: facts.n,
    optimum,
    results,
    ...(isBeyondThePaper(facts) && { note: BEYOND_THE_PAPER }),
  };
}
