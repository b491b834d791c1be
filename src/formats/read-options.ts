import { z } from 'zod';
import { PROBLEMS, type Instance } from '../model/instance.js';

export const exactSchema = z.union([z.number(), z.string()], {
  error: 'expected a number, or a string with a decimal or a fraction',
});
export const limitsSchema = z.union([z.number(), z.string(), z.record(z.string(), exactSchema)], {
  error: 'expected a number, or a map from categories to numbers',
});

/** What a file may leave unsaid. These are flags of the commands and keys of an experiment's `files` entry. */
export const readOptionsSchema = z.strictObject({
  k: exactSchema.optional().describe('The limit of a server, for Problems 1 and 5'),
  h: limitsSchema.optional().describe('The limit of every category, or of each by name'),
  problem: z.enum(PROBLEMS).optional().describe("A table's problem, where its columns should not decide"),
  columns: z
    .record(z.string(), z.string())
    .optional()
    .describe('The header of a field, such as start: "Submit time"'),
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
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** What a reader makes of a file, before the instance is validated. */
export interface Draft {
  readonly format: string;
  readonly instance: Instance;
  /** The line on which a request was read. */
  lineOf(index: number): number;
}
