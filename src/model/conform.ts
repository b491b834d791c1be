import type { z } from 'zod';
import { InputError, quote, unknownName } from './errors.js';

/** The keys that lead to a value inside another. */
export type Path = readonly PropertyKey[];

/** `requests[3].start` as users count: "requests, item 4, start". */
function describePath(path: Path): string {
  return path.map((step) => (typeof step === 'number' ? `item ${step + 1}` : String(step))).join(', ');
}

function keysAt(schema: z.ZodType, path: Path): string[] {
  const { def } = schema as z.ZodType & {
    def: { shape?: Record<string, z.ZodType>; element?: z.ZodType; innerType?: z.ZodType };
  };
  if (def.innerType) return keysAt(def.innerType, path);
  if (path.length === 0) return Object.keys(def.shape ?? {});
  const inner = def.element ?? def.shape?.[String(path[0])];
  return inner ? keysAt(inner, path.slice(1)) : [];
}

/** Checks a value against a schema. An error names the place and, for a misspelt key, the nearest valid one. */
export function conform<T>(schema: z.ZodType<T>, value: unknown, lineOf?: (path: Path) => number): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt key also leaves one missing, and is the better thing to report.
  const issue =
    result.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? result.error.issues[0];
  let { path } = issue;
  let cause = `${issue.message
    .replace(/^Invalid input: /, '')
    .replace(/, received \w+$/, '')
    .replace(/^./, (first) => first.toLowerCase())}, not ${quote(issue.input)}`;
  if (issue.code === 'unrecognized_keys') {
    cause = unknownName('key', issue.keys[0], keysAt(schema, issue.path));
    path = [...path, issue.keys[0]];
  } else if (issue.input === undefined) cause = 'is missing';
  else if (issue.code === 'invalid_value' && issue.values.length > 1)
    cause = unknownName('value', String(issue.input), issue.values.map(String));
  const place = [lineOf && `line ${lineOf(path)}`, describePath(issue.path)].filter(Boolean).join(', ');
  throw new InputError(place ? `${place}: ${cause}` : cause);
}
