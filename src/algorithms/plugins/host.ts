// Makes an algorithm or a generator of a user's file, command or function.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Params } from '../../heuristics/heuristic.js';
import { at, InputError, quote, RunError, unknownName } from '../../model/errors.js';
import { nameRequest, PROBLEMS, type Assignment, type Instance, type Problem } from '../../model/instance.js';
import { validateInstance } from '../../model/validate.js';
import { withFile } from '../../system/files.js';
import { locateCommand } from './command/locate.js';
import { commandPlugin } from './command/protocol.js';
import { inMemoryPlugin } from './javascript/in-memory.js';
import { scriptPlugin } from './javascript/script.js';
import type { Description, Plugin } from './plugin.js';
import { findPython } from './python/interpreter.js';
import { pythonPlugin } from './python/python.js';
import { isCommand, isPythonPath, nameOfSource, type AlgorithmSource } from './source.js';

export { isPluginPath } from './source.js';

export interface PluginLimits {
  /** Seconds for one run of a user's code. */
  readonly runLimit?: number;
  /** Megabytes for the process that runs it. */
  readonly memoryLimit?: number;
}

export const DEFAULT_PLUGIN_LIMITS = { runLimit: 10, memoryLimit: 1024 };

const running = new Map<string, { version: string; plugin: Plugin }>();

/** A process serves every call, until its code changes. */
function reuse(identity: readonly unknown[], version: string, create: () => Plugin): Plugin {
  const key = JSON.stringify(identity);
  const known = running.get(key);
  if (known?.version === version) return known.plugin;
  known?.plugin.stop();
  const plugin = create();
  running.set(key, { version, plugin });
  return plugin;
}

function pluginOf(source: AlgorithmSource, memoryLimit = DEFAULT_PLUGIN_LIMITS.memoryLimit): Plugin {
  if (isCommand(source)) {
    const { files, ...launch } = locateCommand(source);
    const version = [launch.executable, ...files].map((file) => statSync(file).mtimeMs).join();
    return reuse([launch, memoryLimit], version, () => commandPlugin({ ...launch, memoryLimit }));
  }
  if (typeof source !== 'string')
    return inMemoryPlugin(typeof source === 'function' ? { choose: source } : source);
  const file = resolve(source);
  const code = withFile(source, () => readFileSync(file, 'utf8'));
  const python = isPythonPath(source) ? at(source, () => findPython()) : undefined;
  return reuse([file, python, memoryLimit], code, () =>
    python ? pythonPlugin(python, file, memoryLimit) : scriptPlugin(file, memoryLimit),
  );
}

async function load(
  source: AlgorithmSource,
  { runLimit = DEFAULT_PLUGIN_LIMITS.runLimit, memoryLimit }: PluginLimits,
  wanted: 'algorithm' | 'generator',
): Promise<Description & { plugin: Plugin; runLimit: number }> {
  const plugin = pluginOf(source, memoryLimit);
  const description = await plugin.describe(runLimit).catch((error: Error) => {
    throw new InputError(`${nameOfSource(source)}: cannot be loaded: ${error.message}`);
  });
  if ((description.kind === 'generator') !== (wanted === 'generator'))
    throw new InputError(`${nameOfSource(source)}: this ${description.kind} is no ${wanted}`);
  return { ...description, plugin, runLimit };
}

/** A user's algorithm, as it describes itself. Its kind says which of the two methods it has. */
export interface PluginAlgorithm {
  readonly name: string;
  readonly kind: Description['kind'];
  readonly problems: readonly Problem[];
  /** A bound that it claims for itself, as a formula. */
  readonly claim?: string;
  color(instance: Instance, params: Params, seed: number): Promise<Assignment>;
  /** A finite number for each request. */
  priorities(instance: Instance, params: Params, seed: number): Promise<number[]>;
}

/** `given` are the parameters that its runs will get. */
export async function loadPluginAlgorithm(
  source: AlgorithmSource,
  limits: PluginLimits,
  given: Params = {},
): Promise<PluginAlgorithm> {
  const {
    plugin,
    runLimit,
    kind,
    problems = PROBLEMS,
    bound,
    options,
  } = await load(source, limits, 'algorithm');
  const name = nameOfSource(source);
  const unknown = options && Object.keys(given).find((param) => !options.includes(param));
  if (unknown !== undefined) {
    throw new InputError(
      options!.length > 0
        ? `${name}: ${unknownName('parameter', unknown, options!)}`
        : `${name} has no parameter ${quote(unknown)}`,
    );
  }
  // The known assignment is held back, or an off-line algorithm could copy it.
  const ask = (instance: Instance, params: Params, seed: number): Promise<unknown> =>
    plugin.ask(
      { ask: 'color', instance: { ...instance, knownAssignment: undefined }, params, seed },
      runLimit,
    );
  return {
    name,
    kind,
    problems,
    claim: bound,
    color: (instance, params, seed) => ask(instance, params, seed) as Promise<Assignment>,
    async priorities(instance, params, seed) {
      const keys = (await ask(instance, params, seed)) as number[];
      const wrong = keys.findIndex((key) => !Number.isFinite(key));
      if (wrong >= 0)
        throw new RunError(
          `priority must return a finite number, and does not for ${nameRequest(instance.requests, wrong)}`,
        );
      return keys;
    },
  };
}

export async function loadPluginGenerator(
  path: string,
  limits: PluginLimits = {},
): Promise<{ options?: readonly string[]; generate(options: object, seed: number): Promise<Instance> }> {
  const { plugin, runLimit, options: names } = await load(path, limits, 'generator');
  return {
    options: names,
    async generate(options, seed) {
      const instance = (await plugin.ask({ ask: 'generate', options, seed }, runLimit)) as Instance;
      try {
        at('invalid instance', () => validateInstance(instance));
      } catch (error) {
        throw error instanceof InputError ? new RunError(error.message) : error;
      }
      return instance;
    },
  };
}
