import { resolve } from 'node:path';
import type { z } from 'zod';
import { isPluginPath, loadPluginGenerator } from '../../algorithms/plugins/host.js';
import { conform } from '../../model/conform.js';
import { readBytes } from '../../formats/text/bytes.js';
import { findGenerator } from '../../generators/index.js';
import { range } from '../../model/arrays.js';
import { InputError, quote, requireKnownKeys } from '../../model/errors.js';
import { OBJECTIVE_KEYS, objectiveOf } from '../../objectives/index.js';
import { fingerprint } from '../../system/files.js';
import {
  axesAt,
  canonical,
  countPoints,
  listPoint,
  pointsOf,
  withFormulas,
  withoutKeys,
  type Point,
} from './axes.js';
import { codeKey } from './code-key.js';
import { dependsKey } from './depends.js';
import { algorithmsFor, settingsOf } from './objectives.js';
import type { Group, Limits, PlannedAlgorithm } from './plan.js';
import { generatorEntrySchema, type GeneratorEntry } from './specification.js';

/** The planner takes the objective's keys out of an entry, unless they are options of the user's generator. */
const RESERVED = Object.keys(withoutKeys(generatorEntrySchema.shape, OBJECTIVE_KEYS));

export function gridSize(entry: GeneratorEntry): number {
  return (
    countPoints(withoutKeys(entry, RESERVED)) *
    (Array.isArray(entry.seeds) ? entry.seeds.length : entry.seeds)
  );
}

/** What a generator is called with, and the text that identifies the instances it then makes. */
type Resolver = (point: Point) => { generator: string; options: Point; identity: string };

const pathOf = (entry: GeneratorEntry, base: string): string =>
  resolve(base, entry.generator.replaceAll('\\', '/'));

/**
 * A user's generator may have an option with the name of an objective's key. It keeps the key if it declares that
 * option. If it declares no options, it keeps the key where all listed algorithms can run without it.
 */
export async function objectiveSettingsOf(
  entry: GeneratorEntry,
  base: string,
  limits: Limits,
  listed: readonly PlannedAlgorithm[],
): Promise<Point> {
  const settings = settingsOf(entry);
  if (Object.keys(settings).length === 0 || !isPluginPath(entry.generator)) return settings;
  const { options } = await loadPluginGenerator(pathOf(entry, base), limits);
  if (options) return withoutKeys(settings, options);
  const allRunWithout = listed.length > 0 && algorithmsFor(objectiveOf({}), listed).length === listed.length;
  return allRunWithout ? {} : settings;
}

async function ownResolver(entry: GeneratorEntry, base: string, limits: Limits): Promise<Resolver> {
  const generator = pathOf(entry, base);
  const { options: valid } = await loadPluginGenerator(generator, limits);
  if (valid) requireKnownKeys('key', entry, [...valid, ...RESERVED]);
  const code = codeKey(generator) + dependsKey(entry.depends, base);
  return (point) => {
    const options = withFormulas(point);
    return { generator, options, identity: code + canonical(options) };
  };
}

function builtInResolver(entry: GeneratorEntry, base: string): Resolver {
  const family = findGenerator(entry.generator);
  const shape = family.options.shape as Record<string, z.ZodDefault | z.ZodOptional>;
  requireKnownKeys('key', entry, [...Object.keys(shape), ...RESERVED]);
  const defaults = conform(family.options as z.ZodType<Point>, {});
  return (point) => {
    const solved = withFormulas(
      point,
      defaults,
      (key) => (shape[key].unwrap() as z.ZodType).type === 'number',
    );
    for (const key of Object.keys(point).filter((key) => solved[key] !== point[key]))
      if (!shape[key].safeParse(solved[key]).success && !Number.isInteger(solved[key]))
        throw new InputError(
          `${key}: ${quote(point[key])} gives ${solved[key]}; round it with floor() or ceil()`,
        );
    const options = conform(family.options as z.ZodType<Point>, solved);
    const content = { ...options };
    for (const key of (family.files ?? []).filter((key) => options[key] !== undefined)) {
      options[key] = resolve(base, String(options[key]).replaceAll('\\', '/'));
      content[key] = fingerprint(readBytes(options[key] as string));
    }
    return { generator: family.name, options, identity: family.name + canonical(content) };
  };
}

/** A group for each point of a generator's grid. */
export async function expandGrid(
  entry: GeneratorEntry,
  base: string,
  limits: Limits,
): Promise<Omit<Group, 'algorithms'>[]> {
  const resolver = isPluginPath(entry.generator)
    ? await ownResolver(entry, base, limits)
    : builtInResolver(entry, base);
  const options = withoutKeys(entry, RESERVED);
  const seeds = Array.isArray(entry.seeds)
    ? [...new Set(entry.seeds)]
    : range(entry.seeds).map((index) => index + 1);
  return pointsOf(options).map((point) => {
    const { identity, ...source } = resolver(point);
    const axes = axesAt(point, options);
    // Size has a column of its own. A name given by the user stands for the options that do not vary.
    const named = withoutKeys(entry.family ? axes : point, ['n']);
    return {
      table: entry.table,
      family: [entry.family ?? entry.generator, ...listPoint(named)].join(' ').replace(' problem=', ' '),
      axes,
      source,
      instances: seeds.map((seed) => ({
        label: [entry.generator, ...listPoint({ ...point, seed })].join(' '),
        key: fingerprint(identity, `${seed}`),
        seed,
      })),
    };
  });
}
