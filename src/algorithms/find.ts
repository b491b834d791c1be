import { InputError, quote, unknownName } from '../model/errors.js';
import type { Algorithm } from './algorithm.js';
import { BUILT_IN_HEURISTICS, EXACT_METHODS } from './built-in.js';
import { isPluginPath, loadPluginAlgorithm, type PluginLimits } from './plugins/host.js';

const BUILT_IN = [...EXACT_METHODS, ...BUILT_IN_HEURISTICS];

export function findBuiltIn(name: string): Algorithm {
  const algorithm = BUILT_IN.find((other) => other.name === (name === 'greedy-first' ? 'greedy' : name));
  if (algorithm) return algorithm;
  throw new InputError(
    `${unknownName(
      'algorithm',
      name,
      BUILT_IN.map((other) => other.name),
    )}; your own is a path that ends in .ts or .js`,
  );
}

/** A built-in algorithm by name, or a user's by the path of its file. */
export async function findAlgorithm(name: string, limits: PluginLimits = {}): Promise<Algorithm> {
  if (typeof name !== 'string')
    throw new InputError(`an algorithm is a name or the path of a file, not ${quote(name)}`);
  return isPluginPath(name) ? loadPluginAlgorithm(name, limits) : findBuiltIn(name);
}
