// Result files: what `solve` and `schedule` write, and `check` reads.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { ClaimedResult } from '../../model/checkers/result.js';
import type { ClaimedSchedule } from '../../model/checkers/schedule.js';
import { conform } from '../../model/conform.js';
import { InputError } from '../../model/errors.js';
import type { Evidence } from '../../model/evidence.js';
import { writeWhole } from '../../system/files.js';
import { exactSchema } from '../read-options.js';
import { readText } from '../text/text.js';
import { lineInJson, parseJson } from './json.js';

/** A longer tree goes to a file of its own, and leaves the result readable. */
const LONGEST_INLINE_PROOF = 20_000;

const version = z.literal(1, { error: 'this release reads version 1' }).optional();
const bound = z.number();
const numbers = z.array(z.number());
const priceList = { prices: numbers, perServer: z.number() };

// The values are left to the checker, which says where they fail.
const evidenceSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('load'), bound, requests: numbers, resource: z.string() }),
  z.object({ kind: z.literal('conflict'), bound, requests: numbers }),
  z.object({ kind: z.literal('pattern-lp'), bound, requests: numbers, ...priceList }),
  z.object({
    kind: z.literal('branch-and-price'),
    bound,
    requests: numbers,
    copies: numbers,
    filled: z.array(numbers),
    tree: z.array(
      z.union([z.tuple([z.number(), z.number()]), z.object(priceList)], {
        error: 'expected two kinds, or prices',
      }),
    ),
  }),
  z.object({
    kind: z.literal('search-tree'),
    bound,
    requests: numbers,
    forced: z.array(z.object({ request: z.number(), resource: z.string(), atStartOf: z.number() })),
    tree: numbers,
  }),
  z.object({ kind: z.enum(['exhausted-search', 'backend']), bound, by: z.string() }),
]);

const claimsSchema = z.object({
  version,
  assignment: z.array(z.unknown()),
  colors: z.number().optional(),
  lowerBound: z.number().optional(),
  optimal: z.boolean().optional(),
});
const MEASURES = ['makespan', 'lowerBound', 'totalCompletion', 'meanWait', 'longestWait', 'late'];
const scheduleSchema = z.object({
  version,
  servers: z.number().optional(),
  starts: z.array(z.unknown()),
  assignment: z.array(z.unknown()),
  ...Object.fromEntries(MEASURES.map((name) => [name, exactSchema(z).optional()])),
  optimal: z.boolean().optional(),
  feasible: z.enum(['yes', 'no', 'undecided']).optional(),
});

/** A schedule from elsewhere may not say how many servers there are. */
export type ScheduleFile = Omit<ClaimedSchedule, 'servers'> & { readonly servers?: number };

/** A result whose proof is in a file of its own. */
const pointerSchema = z.object({ evidence: z.object({ kind: z.string(), bound, file: z.string() }) });

/** Reads a JSON file, and checks it against the schema that its content calls for. */
function readAs<T>(path: string, schemaOf: (value: unknown) => z.ZodType<T>): T {
  return readText(path, (text) => {
    const value = parseJson(text);
    return conform(schemaOf(value), value, (at) => lineInJson(text, at));
  });
}

function schemaOfResult(value: unknown): z.ZodType<object> {
  if ((value as ScheduleFile | null)?.starts !== undefined) return scheduleSchema;
  if (pointerSchema.safeParse(value).success) return claimsSchema.extend(pointerSchema.shape);
  return claimsSchema.extend({ evidence: evidenceSchema.optional() });
}

/** Reads what `solve` or `schedule` printed or wrote, with the proof beside it if it has one. */
export function readResult(path: string): ClaimedResult | ScheduleFile {
  const result = readAs(path, schemaOfResult);
  const pointer = pointerSchema.safeParse(result).data?.evidence;
  if (!pointer) return result as ClaimedResult;
  const file = join(dirname(path), basename(pointer.file));
  if (!existsSync(file))
    throw new InputError(`${path}: its proof ${file} is missing; keep the two files together`);
  const { evidence } = readAs(file, () => z.object({ version, evidence: evidenceSchema }));
  if (evidence.kind !== pointer.kind || evidence.bound !== pointer.bound)
    throw new InputError(
      `${file}: this is not the ${pointer.kind} proof of ${pointer.bound} servers that ${path} names`,
    );
  return { ...result, evidence } as ClaimedResult;
}

/** Writes a result, and returns the file of its proof if that is large. */
export function writeResult(path: string, result: { readonly evidence: Evidence }): string | undefined {
  const { evidence } = result;
  const proof = 'tree' in evidence ? JSON.stringify({ version: 1, evidence }) : '';
  if (proof.length <= LONGEST_INLINE_PROOF) {
    writeWhole(path, `${JSON.stringify(result)}\n`);
    return undefined;
  }
  const file = `${path.replace(/\.json$/i, '')}.proof.json`;
  const pointer = { kind: evidence.kind, bound: evidence.bound, file: basename(file) };
  writeWhole(file, `${proof}\n`);
  writeWhole(path, `${JSON.stringify({ ...result, evidence: pointer })}\n`);
  return file;
}
