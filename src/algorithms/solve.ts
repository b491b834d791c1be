import type { Progress } from '../exact/control.js';
import { BACKENDS, type BackendName } from '../exact/ilp/backend.js';
import { simpleBound } from '../exact/bounds/simple-bounds.js';
import type { Params } from '../heuristics/heuristic.js';
import { requireRule, type Rule } from '../heuristics/rules.js';
import { compile } from '../model/core.js';
import { InputError, quote, requireKnownKeys, unknownName } from '../model/errors.js';
import type { Evidence } from '../model/evidence.js';
import type { Assignment, Instance } from '../model/instance.js';
import { validateInstance } from '../model/validate.js';
import { colorChecked } from './color.js';
import { findAlgorithm } from './find.js';
import type { AlgorithmSource } from './plugins/source.js';
import type { PluginLimits } from './plugins/host.js';
import { isRecord } from './plugins/plugin.js';

export const DEFAULT_TIME_LIMIT = 60;
const MOST_JOBS = 256;

export interface SolveOptions extends Pick<PluginLimits, 'memoryLimit'> {
  /** The default is `exact`, or what `backend` or `rule` goes with. */
  readonly algorithm?: AlgorithmSource;
  /** The algorithm's parameters. */
  readonly params?: Params;
  /** For `greedy`. The default is `first`. */
  readonly rule?: Rule;
  /** For `ilp`. The default is `highs`. */
  readonly backend?: BackendName;
  /** In seconds. The default is 60. */
  readonly timeLimit?: number;
  readonly seed?: number;
  /** Cores for `exact`. The default is 1, which alone repeats from its seed. */
  readonly jobs?: number;
  /** Aims an exact method at the question whether this many servers are enough, and ends it at the answer. */
  readonly colors?: number;
  /** Ends an exact method early, with the best that it has found. */
  readonly signal?: AbortSignal;
  /** Called when an exact method's bracket has narrowed. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Result {
  readonly version: 1;
  readonly algorithm: string;
  /** The parameters that were given, if any. */
  readonly params?: Params;
  readonly colors: number;
  readonly lowerBound: number;
  /** True only when `lowerBound` equals `colors`. */
  readonly optimal: boolean;
  readonly seconds: number;
  /** Three-Pass-Greedy: the colors of each pass. */
  readonly passes?: readonly number[];
  /** Set when a back end broke down or was wrong. The rest of the result still holds. */
  readonly warning?: string;
  readonly assignment: Assignment;
  readonly evidence: Evidence;
}

export function secondsSince(started: number): number {
  return Math.round(1000 * (performance.now() - started)) / 1e6;
}

const OPTION_KEYS: readonly (keyof SolveOptions)[] = [
  'algorithm',
  'params',
  'rule',
  'backend',
  'timeLimit',
  'seed',
  'jobs',
  'colors',
  'memoryLimit',
  'signal',
  'onProgress',
];

export function sourceOf({ algorithm, rule, backend }: SolveOptions): AlgorithmSource {
  const source = algorithm ?? (backend ? 'ilp' : rule ? 'greedy' : 'exact');
  if (rule === undefined) return source;
  requireRule(rule);
  if (source !== 'greedy')
    throw new InputError(`a rule goes with the algorithm greedy, not with ${quote(source)}`);
  return `greedy-${rule}`;
}

/** The field of a result that records its parameters, or nothing if it had none. */
export function paramsField(params: Params | undefined): { params?: Params } {
  return isRecord(params) && Object.keys(params).length > 0 ? { params } : {};
}

/** Colors an instance. The coloring has passed the exact checker, and the lower bound comes with its evidence. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  requireKnownKeys('option', options, OPTION_KEYS);
  const { timeLimit = DEFAULT_TIME_LIMIT, seed = 1, backend, memoryLimit, params } = options;
  const source = sourceOf(options);
  if (!(timeLimit >= 0))
    throw new InputError(`the time limit must be a number of seconds, not ${quote(timeLimit)}`);
  if (backend && !BACKENDS.includes(backend))
    throw new InputError(unknownName('back end', backend, BACKENDS));
  const { jobs = 1, colors: asked = 0 } = options;
  if (!(Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS))
    throw new InputError(`jobs must be a whole number from 1 to ${MOST_JOBS}, not ${quote(jobs)}`);
  if (!(Number.isInteger(asked) && asked >= 0))
    throw new InputError(`colors must be a whole number from 0, not ${quote(asked)}`);
  validateInstance(instance);
  const algorithm = await findAlgorithm(source, { runLimit: timeLimit, memoryLimit, params });
  const started = performance.now();
  const answer = await colorChecked(algorithm, instance, {
    ...options,
    timeLimit,
    seed,
    runLimit: Math.max(1, timeLimit),
  });
  const { colors, assignment, passes, warning, evidence = simpleBound(compile(instance)) } = answer;
  return {
    version: 1,
    algorithm: algorithm.name,
    ...paramsField(params),
    colors,
    lowerBound: evidence.bound,
    optimal: evidence.bound === colors,
    seconds: secondsSince(started),
    ...(passes && { passes }),
    ...(warning && { warning }),
    assignment,
    evidence,
  };
}
