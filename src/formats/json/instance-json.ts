import { z } from 'zod';
import { InputError } from '../../model/errors.js';
import { PROBLEMS, type Instance, type Request } from '../../model/instance.js';
import { enforceLimit, LIMITS } from '../../model/limits.js';
import { lineInJson, linesOfItems, parseJson } from './json.js';
import type { Draft } from '../draft.js';
import { exactSchema, limitsSchema, type ReadOptions } from '../read-options.js';
import { refuseTableInObject } from './records.js';
import { conform } from '../../model/conform.js';
import { countMatches, type Note } from '../text/text.js';
import { resolveDeadlines } from '../tables/deadlines.js';
import { resolveTimes } from '../tables/times.js';

const label = z.union([z.string(), z.number()], { error: 'expected a string or a number' });

export const instanceSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z
      .literal(1, { error: 'this release reads version 1' })
      .optional()
      .describe('The version of this format'),
    name: z.string().optional(),
    problem: z.enum(PROBLEMS).describe('Problem 1, 5, 6 or 7 of the paper, in this order'),
    k: exactSchema.optional().describe('Problems 1 and 5: what a server holds in all'),
    h: limitsSchema
      .optional()
      .describe(
        'What a server holds of one category: a weight in Problem 5, and a count in Problems 1 and 6',
      ),
    requests: z.array(
      z.strictObject({
        id: label.optional(),
        start: exactSchema.describe('A number, a fraction such as "5/2", or a date'),
        end: exactSchema.describe('The first instant at which the request is no longer active'),
        category: label.optional(),
        weight: exactSchema.optional().describe('Problems 5 and 7'),
        weights: z.array(exactSchema).optional().describe('Problem 6: one from 0 to 1 for each dimension'),
        genderWeight: exactSchema.optional().describe('Problem 7'),
        deadline: exactSchema
          .optional()
          .describe('For a schedule on given servers: when it must be complete'),
      }),
    ),
    knownAssignment: z.array(z.int().min(1)).optional().describe('A valid coloring, used as an upper bound'),
  })
  .meta({ title: 'infostation instance' });

export function parseInstanceJson(text: string, options: ReadOptions, note: Note): Draft {
  enforceLimit('requests', countMatches(text, /"start"/g, LIMITS.requests.most + 1) - 1);
  const value = parseJson(text) as Instance & { $schema?: string; assignment?: unknown };
  if (value?.assignment && !value.requests)
    throw new InputError('this is a result of solve, not an instance');
  refuseTableInObject(value);
  // Only checked: zod's copy of the value would lose a category named __proto__.
  conform(instanceSchema, value, (path) => lineInJson(text, path));
  delete value.$schema;
  const requests = value.requests as { -readonly [Key in keyof Request]: Request[Key] }[];
  for (const request of requests)
    if (request.category !== undefined) request.category = String(request.category);
  let lines: number[] | undefined;
  const lineOf = (index: number): number => (lines ??= linesOfItems(text, 'requests'))[index];
  const deadlines = requests.flatMap((request, index) =>
    request.deadline === undefined
      ? []
      : {
          request,
          written: request.deadline,
          get line() {
            return lineOf(index);
          },
        },
  );
  resolveDeadlines(deadlines, { ...options, deadlines: true }, options.deadlines ? note : () => {});
  resolveTimes(
    requests,
    options,
    note,
    (index, { detail }) => {
      throw new InputError(`line ${lineOf(index)}: ${detail}`);
    },
    lineOf,
  );
  return {
    format: 'JSON',
    instance: value,
    originOf: (index) => ({
      get line() {
        return lineOf(index);
      },
    }),
  };
}

/** An instance file with one request on each line. */
export function formatInstance({ name, problem, k, h, requests, knownAssignment }: Instance): string {
  const head = JSON.stringify({ version: 1, name, problem, k, h }).slice(0, -1);
  const known = knownAssignment ? `,\n"knownAssignment":${JSON.stringify(knownAssignment)}` : '';
  return `${head},"requests":[\n${requests.map((request) => JSON.stringify(request)).join(',\n')}\n]${known}}\n`;
}
