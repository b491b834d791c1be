import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { at, InputError, RunError } from '../../model/errors.js';
import { PROBLEMS, type Assignment, type Instance, type Problem } from '../../model/instance.js';
import { validateInstance } from '../../model/validate.js';
import { withFile } from '../../system/files.js';
import { Subprocess } from '../../system/subprocess.js';
import type { Algorithm } from '../algorithm.js';

export interface PluginLimits {
  /** Seconds for one run of a user's code. */
  readonly runLimit?: number;
  /** Megabytes for the process that runs it. */
  readonly memoryLimit?: number;
}

export const DEFAULT_PLUGIN_LIMITS = { runLimit: 10, memoryLimit: 1024 };

export type Question =
  | { ask: 'load' }
  | { ask: 'color'; instance: Instance; seed: number }
  | { ask: 'generate'; options: object; seed: number };

export interface Description {
  readonly kind: 'on-line rule' | 'off-line algorithm' | 'generator';
  readonly problems?: readonly Problem[];
  readonly bound?: string;
  readonly options?: readonly string[];
}

/** Compiling a file is not part of a run. */
const LOAD_SECONDS = 10;

export function isPluginPath(name: string): boolean {
  return /\.[cm]?[jt]s$/i.test(name);
}

/** A user's file, in a process of its own. */
class Plugin {
  private static readonly running = new Map<string, Plugin>();
  private readonly process: Subprocess<Question>;
  private loaded?: Promise<Description>;

  private constructor(
    file: string,
    memoryLimit: number,
    private readonly source: string,
  ) {
    this.process = new Subprocess(
      'algorithms/plugins/guest.js',
      [file, `${memoryLimit}`],
      [`--max-old-space-size=${Math.ceil(memoryLimit)}`],
    );
  }

  static of(path: string, memoryLimit = DEFAULT_PLUGIN_LIMITS.memoryLimit): Plugin {
    const source = withFile(path, () => readFileSync(path, 'utf8'));
    const key = `${memoryLimit} ${resolve(path)}`;
    const known = Plugin.running.get(key);
    if (known?.source === source) return known;
    known?.process.stop();
    const plugin = new Plugin(resolve(path), memoryLimit, source);
    Plugin.running.set(key, plugin);
    return plugin;
  }

  describe(): Promise<Description> {
    return (this.loaded ??= this.process.ask({ ask: 'load' }, LOAD_SECONDS));
  }

  async ask<Result>(question: Question, seconds = DEFAULT_PLUGIN_LIMITS.runLimit): Promise<Result> {
    await this.describe();
    try {
      return await this.process.ask(question, seconds);
    } catch (error) {
      if (!this.process.running) this.loaded = undefined;
      throw error;
    }
  }
}

async function load(
  path: string,
  limits: PluginLimits,
  wanted: 'algorithm' | 'generator',
): Promise<[Plugin, Description]> {
  const plugin = Plugin.of(path, limits.memoryLimit);
  const description = await plugin.describe().catch((error: Error) => {
    throw new InputError(`${path}: cannot be loaded: ${error.message}`);
  });
  if ((description.kind === 'generator') !== (wanted === 'generator'))
    throw new InputError(`${path}: this ${description.kind} is no ${wanted}`);
  return [plugin, description];
}

export async function loadPluginAlgorithm(path: string, limits: PluginLimits): Promise<Algorithm> {
  const [plugin, { kind, problems = PROBLEMS, bound }] = await load(path, limits, 'algorithm');
  return {
    name: path,
    description: `Your ${kind}`,
    problems,
    claim: bound,
    // The known assignment is held back, or an off-line algorithm could copy it.
    run: async (instance, { seed }) => ({
      assignment: await plugin.ask<Assignment>(
        { ask: 'color', instance: { ...instance, knownAssignment: undefined }, seed },
        limits.runLimit,
      ),
    }),
  };
}

export async function loadPluginGenerator(
  path: string,
  limits: PluginLimits = {},
): Promise<{ options?: readonly string[]; generate(options: object, seed: number): Promise<Instance> }> {
  const [plugin, description] = await load(path, limits, 'generator');
  return {
    options: description.options,
    async generate(options, seed) {
      const instance = await plugin.ask<Instance>({ ask: 'generate', options, seed }, limits.runLimit);
      try {
        at('invalid instance', () => validateInstance(instance));
      } catch (error) {
        throw error instanceof InputError ? new RunError(error.message) : error;
      }
      return instance;
    },
  };
}
