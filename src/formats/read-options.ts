// The options of reading a file, and the forms in which their values can be written.
import { z } from 'zod';
import { InputError, quote } from '../model/errors.js';
import { PROBLEMS } from '../model/instance.js';

export { OTHER_CATEGORIES } from './flags.js';

export const exactSchema = z.union([z.number(), z.string()], {
  error: 'expected a number, or a string with a decimal or a fraction',
});
export const limitsSchema = z.union([z.number(), z.string(), z.record(z.string(), exactSchema)], {
  error: 'expected a number, or a map from categories to numbers',
});

const word = z.union([z.string(), z.number()], { error: 'expected a name or a number' });
const cell = z.union([z.string(), z.number(), z.boolean()]);
const columns = z.record(z.string(), word);
const keepOrSkip = z.enum(['keep', 'skip']);

/** How the rows of a trace become requests. */
export const traceOptionsSchema = z.object({
  capacity: z
    .union([z.string(), z.record(z.string(), exactSchema)], { error: 'expected a map such as { cpu: 64 }' })
    .optional()
    .describe('The resource columns, and what a server has of each'),
  ignore: z
    .union([word, z.array(word)], { error: 'expected a column or a list of columns' })
    .optional()
    .describe('TableColumns that are not read'),
  where: z
    .union([z.string(), z.array(z.string()), z.record(z.string(), z.union([cell, z.array(cell)]))], {
      error: 'expected a map such as { role: HN }',
    })
    .optional()
    .describe('Only the rows with these values'),
  missingStart: keepOrSkip
    .optional()
    .describe('Rows with no start: keep them, as begun before all else, or skip them'),
  missingEnd: keepOrSkip
    .optional()
    .describe('Rows with no end: keep them, as lasting past all else, or skip them'),
  skipInvalid: z.boolean().optional().describe('Leave out rows that cannot be served or read'),
  allOverlap: z.boolean().optional().describe('The table has no starts: all requests are there from 0'),
  events: z
    .union([z.string(), z.record(z.string(), z.array(cell))], {
      error: 'expected a map such as { type: [0, 1] }',
    })
    .optional()
    .describe("A log's column of events: the value of a start, then those of an end"),
  window: exactSchema.optional().describe('One instance for each window of this length'),
  instance: word.optional().describe('One instance of a file that holds several'),
  column: columns.optional().describe('The same as columns'),
  unit: z
    .union([z.string(), z.record(z.string(), z.string())], {
      error: 'expected a map such as { duration: min }',
    })
    .optional()
    .describe('The unit of a start, an end, a duration or a deadline, where the header does not give it'),
});

/**
 * What a file may leave unsaid. These are flags of the commands and keys of an experiment's `files` entry. Stored
 * results are keyed by these options in this order, so new ones go last.
 */
export const readOptionsSchema = z.strictObject({
  k: exactSchema.optional().describe('The limit of a server, for Problems 1 and 5'),
  h: limitsSchema.optional().describe('The limit of every category, or of each by name'),
  problem: z.enum(PROBLEMS).optional().describe("A table's problem, where its columns should not decide"),
  columns: columns.optional().describe('The header or position of a field, such as start: "Submit time"'),
  sheet: z.string().optional().describe('The sheet of a workbook'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('Whether the day or the month comes first in dates'),
  decimal: z
    .enum(['point', 'comma'])
    .optional()
    .describe('The decimal mark; the other one then groups thousands'),
  encoding: z
    .string()
    .optional()
    .describe('The code page of a file that is not Unicode, such as windows-1251'),
  ...traceOptionsSchema.shape,
  deadlines: z.boolean().optional().describe('Refuse deadlines that cannot be read, as a schedule does'),
});

/** What a file may leave unsaid. Each key is the flag of that name, in camel case. */
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** The reading options among the keys of a value, in the schema's order. */
export function pickReadOptions(value: ReadOptions): ReadOptions {
  const keys = Object.keys(readOptionsSchema.shape) as (keyof ReadOptions)[];
  return Object.fromEntries(keys.filter((key) => value[key] !== undefined).map((key) => [key, value[key]]));
}

/** The two sides of a flag's NAME=VALUE. `at` is the position of the equals sign. */
export function splitPair(flag: string, pair: string, at = pair.indexOf('=')): [string, string] {
  if (at < 1) throw new InputError(`--${flag}: expected NAME=VALUE, not ${quote(pair)}`);
  return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
}

/** Each resource's column with what a server has of it. */
export function capacitiesOf({ capacity = {} }: ReadOptions): [string, string][] {
  if (typeof capacity !== 'string')
    return Object.entries(capacity).map(([name, amount]) => [name, `${amount}`]);
  return capacity.split(/(?<==[^=,]*),/).map((pair) => splitPair('capacity', pair, pair.lastIndexOf('=')));
}

/** The column of a log's events, with the value of a start and then those of an end. */
export function eventsOf({ events }: ReadOptions): [string, string[]] | undefined {
  if (events === undefined) return undefined;
  const entries = typeof events === 'string' ? [splitPair('events', events)] : Object.entries(events);
  const values = String(entries[0]?.[1])
    .split(',')
    .map((value) => value.trim());
  if (entries.length !== 1 || values.length < 2 || values.includes(values[0], 1))
    throw new InputError(`--events: expected COLUMN=START,END, as in type=0,1, not ${quote(events)}`);
  return [entries[0][0], values];
}
