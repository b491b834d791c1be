import { z } from 'zod';
import { isInMemory, type AlgorithmSource } from '../../algorithms/plugins/source.js';
import { DEFAULT_PLUGIN_LIMITS } from '../../algorithms/plugins/host.js';
import { isRecord } from '../../algorithms/plugins/plugin.js';
import { type Path, conform } from '../../model/conform.js';
import { readOptionsSchema } from '../../formats/read-options.js';
import { LIMITS } from '../../model/limits.js';
import { METRICS } from './plan.js';

const word = z.union([z.string(), z.number()]);
const paths = z.union([z.string(), z.array(z.string())], { error: 'expected a path or a list of paths' });
const depends = paths
  .optional()
  .describe('Files, folders or globs that your code reads; a change to them runs it again');
const repeats = z
  .int()
  .min(1)
  .max(LIMITS.repeats.most, {
    error: `over the limit of ${LIMITS.repeats.most.toLocaleString('en-US')} repeats; ${LIMITS.repeats.advice}`,
  })
  .optional()
  .describe('Runs of a randomised algorithm on each instance');

/** Its other keys are the algorithm's parameters. */
export const algorithmEntrySchema = z.looseObject({
  algorithm: z.string().optional().describe('A built-in algorithm, or the path of a .ts, .js or .py file'),
  command: z
    .array(z.string(), { error: 'expected a list of a program and its arguments' })
    .min(1)
    .optional()
    .describe('A program that speaks JSON lines, and its arguments'),
  label: word.optional().describe('Its name in tables and figures'),
  depends,
  repeats,
});

const algorithms = z.array(z.unknown()).min(1);

const common = {
  table: z.string().optional().describe('The title of the table that these instances go in'),
  family: z.string().optional().describe('Their name in the table'),
  algorithms: algorithms.optional(),
};

const SERVERS = 'Schedule the requests on this many servers; a list is an axis';

export const filesEntrySchema = z.strictObject({
  files: paths.describe('Files, folders or globs'),
  ...common,
  servers: z
    .union([z.int().min(1), z.array(z.int().min(1)).min(1)], {
      error: 'expected a whole number from 1, or a list of them',
    })
    .optional()
    .describe(SERVERS),
  ...readOptionsSchema.shape,
});

/** Its other keys are the generator's options. */
export const generatorEntrySchema = z.looseObject({
  generator: z.string().describe('A built-in family, or the path of a .ts, .js or .py file'),
  depends,
  seeds: z
    .union([z.int().min(1), z.array(z.int()).min(1)], {
      error: 'expected a count from 1, or a list of whole numbers',
    })
    .default(1)
    .describe('A count N, for the seeds 1 to N, or a list'),
  ...common,
  servers: z.unknown().optional().describe(SERVERS),
});

const slurmSchema = z.strictObject({
  partition: word.optional(),
  account: word.optional(),
  time: word.optional().describe('For each task, as Slurm writes it: 30 or 2:00:00'),
  memory: word.optional().describe('For each task, as Slurm writes it: 2G'),
  shards: z.int().min(1).optional().describe('Tasks in the job array'),
  cpus: z.int().min(1).optional().describe('Cores for each task'),
});

export const specificationSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z
      .literal(1, { error: 'this release reads version 1' })
      .optional()
      .describe('The version of this format'),
    name: word.optional(),
    instances: z.array(z.unknown()).min(1),
    algorithms: algorithms.optional(),
    repeats,
    metrics: z.array(z.enum(METRICS)).optional().describe('Costs to report beside the number of servers'),
    baseline: z.string().optional().describe('The algorithm that the others are compared with'),
    allPairs: z.boolean().optional().describe('Compare every two algorithms, however many there are'),
    timeLimit: z.number().min(0).default(10).describe('Seconds for the optimum of one instance'),
    runLimit: z
      .number()
      .positive()
      .optional()
      .describe('Seconds for one run of your own code; timeLimit, but at least 1'),
    memoryLimit: z
      .number()
      .min(64)
      .default(DEFAULT_PLUGIN_LIMITS.memoryLimit)
      .describe('Megabytes for your own code'),
    slurm: slurmSchema.optional(),
  })
  .meta({ title: 'infostation experiment' });

/** A program may give a function in place of a name. */
export interface AlgorithmEntry {
  readonly algorithm?: AlgorithmSource;
  readonly command?: readonly string[];
  readonly label?: string | number;
  readonly depends?: string | readonly string[];
  readonly repeats?: number;
  readonly [parameter: string]: unknown;
}

type Entry<Schema extends z.ZodType> = z.infer<Schema> & { readonly algorithms?: readonly AlgorithmEntry[] };
export type FilesEntry = Entry<typeof filesEntrySchema>;
export type GeneratorEntry = Entry<typeof generatorEntrySchema>;
export type SlurmSettings = z.infer<typeof slurmSchema>;

/** What an experiment file holds. */
export interface Experiment {
  readonly name?: string;
  readonly instances: readonly (string | Readonly<Record<string, unknown>>)[];
  readonly algorithms?: readonly (AlgorithmSource | AlgorithmEntry)[];
  readonly repeats?: number;
  readonly metrics?: readonly (typeof METRICS)[number][];
  readonly baseline?: string;
  readonly allPairs?: boolean;
  readonly timeLimit?: number;
  readonly runLimit?: number;
  readonly memoryLimit?: number;
}

type LineOf = (path: Path) => number;

export interface Specification extends Omit<z.infer<typeof specificationSchema>, 'instances' | 'algorithms'> {
  readonly instances: readonly (FilesEntry | GeneratorEntry)[];
  readonly algorithms?: readonly AlgorithmEntry[];
  readonly lineOf?: LineOf;
}

const below = (lineOf: LineOf | undefined, place: Path): LineOf | undefined =>
  lineOf && ((path) => lineOf([...place, ...path]));
const oneSource = algorithmEntrySchema.refine(
  ({ algorithm, command }) => (algorithm === undefined) !== (command === undefined),
  {
    error: 'expected either the key algorithm or the key command',
  },
);

function conformAlgorithms(
  entries: readonly unknown[] | undefined,
  lineOf?: LineOf,
): AlgorithmEntry[] | undefined {
  return entries?.map((entry, index) => {
    if (typeof entry === 'string' || isInMemory(entry)) return { algorithm: entry };
    const code = isRecord(entry) && isInMemory(entry.algorithm) && { algorithm: entry.algorithm };
    const checked = conform(
      oneSource,
      code ? { ...entry, algorithm: '' } : entry,
      below(lineOf, ['algorithms', index]),
    );
    return { ...checked, ...code };
  });
}

function conformInstances(entry: unknown, lineOf?: LineOf): FilesEntry | GeneratorEntry {
  if (typeof entry === 'string') return { files: entry };
  const keys = isRecord(entry) ? Object.keys(entry) : [];
  // With neither key, a misspelt one is the likely cause, and the last schema knows both.
  const checked = keys.includes('generator')
    ? conform(generatorEntrySchema, entry, lineOf)
    : conform(
        keys.includes('files') ? filesEntrySchema : filesEntrySchema.extend({ generator: z.string() }),
        entry,
        lineOf,
      );
  return { ...checked, algorithms: conformAlgorithms(checked.algorithms, lineOf) };
}

export function conformSpecification(value: unknown, lineOf?: LineOf): Specification {
  // Keys that start with x- are a place for YAML's anchors.
  const own = isRecord(value)
    ? Object.fromEntries(Object.entries(value).filter(([key]) => !key.startsWith('x-')))
    : value;
  const specification = conform(specificationSchema, own, lineOf);
  return {
    ...specification,
    instances: specification.instances.map((entry, index) =>
      conformInstances(entry, below(lineOf, ['instances', index])),
    ),
    algorithms: conformAlgorithms(specification.algorithms, lineOf),
    lineOf,
  };
}
