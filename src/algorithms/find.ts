import { conform } from '../model/conform.js';
import type { Params } from '../heuristics/heuristic.js';
import { requireRule, type Rule } from '../heuristics/rules.js';
import { at, InputError, quote, unknownName } from '../model/errors.js';
import { orderBy } from '../heuristics/priorities.js';
import { refuseToColor, type Algorithm } from './algorithm.js';
import {
  BUILT_IN_BASELINES,
  BUILT_IN_HEURISTICS,
  BUILT_IN_PRIORITY_RULES,
  EXACT_METHODS,
} from './built-in.js';
import { loadPluginAlgorithm, type PluginAlgorithm, type PluginLimits } from './plugins/host.js';
import { isRecord } from './plugins/plugin.js';
import { isCommand, isInMemory, isPluginPath, type AlgorithmSource } from './plugins/source.js';

export { isCommand, isInMemory, type AlgorithmSource };

const BUILT_IN = [
  ...EXACT_METHODS,
  ...BUILT_IN_HEURISTICS,
  ...BUILT_IN_BASELINES,
  ...BUILT_IN_PRIORITY_RULES,
];

export function findBuiltIn(name: string): Algorithm {
  const algorithm = BUILT_IN.find((other) => other.name === (name === 'greedy-first' ? 'greedy' : name));
  if (algorithm) return algorithm;
  throw new InputError(
    `${unknownName(
      'algorithm',
      name,
      BUILT_IN.map((other) => other.name),
    )}; your own is a path that ends in .ts, .js or .py`,
  );
}

export interface FindOptions extends PluginLimits {
  readonly params?: Params;
}

function withParams(algorithm: Algorithm, params: Params): Algorithm {
  const { run, order } = algorithm;
  return {
    ...algorithm,
    run: (instance, options) => run(instance, { ...options, params }),
    order: order && ((instance, options) => order(instance, { ...options, params })),
  };
}

function builtInWith(name: string, params: Params): Algorithm {
  // Each of Greedy's rules is an algorithm with a name of its own.
  if (params.rule !== undefined && ['greedy', `greedy-${params.rule}`].includes(name)) {
    const { rule, ...others } = params;
    requireRule(rule as Rule);
    return builtInWith(`greedy-${rule}`, others);
  }
  const algorithm = findBuiltIn(name);
  const [given] = Object.keys(params);
  if (given === undefined) return algorithm;
  if (!algorithm.params) throw new InputError(`${name} has no parameter ${quote(given)}`);
  const schema = algorithm.params;
  return withParams(
    algorithm,
    at(`the parameters of ${name}`, () => conform(schema, params)),
  );
}

function fromPlugin({ name, kind, problems, claim, color, priorities }: PluginAlgorithm): Algorithm {
  const declared = { name, description: `Your ${kind}`, problems, claim, isOnline: kind === 'on-line rule' };
  if (kind !== 'priority rule')
    return {
      ...declared,
      run: async (instance, { params = {}, seed }) => ({ assignment: await color(instance, params, seed) }),
    };
  return {
    ...declared,
    run: refuseToColor(name),
    order: async (instance, { params = {}, seed }) =>
      orderBy(instance, await priorities(instance, params, seed)),
  };
}

/** A built-in algorithm by name, or a user's file, command or function. Each of its runs gets the parameters. */
export async function findAlgorithm(
  source: AlgorithmSource,
  { params = {}, ...limits }: FindOptions = {},
): Promise<Algorithm> {
  if (!isRecord(params)) throw new InputError(`params must be an object, not ${quote(params)}`);
  if (typeof source === 'string' && !isPluginPath(source)) return builtInWith(source, params);
  if (typeof source !== 'string' && !isCommand(source) && !isInMemory(source)) {
    throw new InputError(
      `an algorithm is a name or the path of a file, a { command }, a function, or an object with choose or color, not ${quote(source)}`,
    );
  }
  const own = fromPlugin(await loadPluginAlgorithm(source, limits, params));
  // Theorems go by name, and a namesake must not pass for the algorithm that they are about.
  const isTaken = BUILT_IN.some(({ name }) => name === own.name);
  return withParams(isTaken ? { ...own, name: `your ${own.name}` } : own, params);
}
