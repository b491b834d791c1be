import { resolve } from 'node:path';
import type { z } from 'zod';
import { isPluginPath, loadPluginGenerator } from '../../algorithms/plugins/host.js';
import { conform } from '../../model/conform.js';
import { readBytes } from '../../formats/text/bytes.js';
import { findGenerator } from '../../generators/index.js';
import { range } from '../../model/arrays.js';
import { InputError, quote, requireKnownKeys } from '../../model/errors.js';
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
import type { Group, Limits } from './plan.js';
import { generatorEntrySchema, type GeneratorEntry } from './specification.js';

/** The planner takes `servers` out of an entry, unless it is an option of the user's generator. */
const RESERVED = Object.keys(generatorEntrySchema.shape).filter((key) => key !== 'servers');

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

/** A user's generator keeps an option of that name: if it declares it, or declares none and no priority rule is listed. */
export async function ownsServers(
  entry: GeneratorEntry,
  base: string,
  limits: Limits,
  onlyColors: boolean,
): Promise<boolean> {
  if (!isPluginPath(entry.generator)) return false;
  const { options } = await loadPluginGenerator(pathOf(entry, base), limits);
  return options ? options.includes('servers') : onlyColors;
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
