// Checks what a user wrote against a zod schema, and words the first fault for that user.
import type { z } from 'zod';
import { InputError, quote, unknownName } from './errors.js';

/** zod is slow to load, so code that every command loads describes a schema without building it. */
export type LazySchema<Value> = (zod: typeof z) => z.ZodType<Value>;

/** The keys that lead to a value inside another. */
export type Path = readonly PropertyKey[];

/** The keys that a schema allows at a path. */
function keysAt(schema: z.ZodType, path: Path): string[] {
  const { def } = schema as z.ZodType & {
    def: { shape?: Record<string, z.ZodType>; element?: z.ZodType; innerType?: z.ZodType };
  };
  if (def.innerType) return keysAt(def.innerType, path);
  if (path.length === 0) return Object.keys(def.shape ?? {});
  const inner = def.element ?? def.shape?.[String(path[0])];
  return inner ? keysAt(inner, path.slice(1)) : [];
}

function describeIssue(schema: z.ZodType, issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys')
    return unknownName('key', issue.keys[0], keysAt(schema, issue.path));
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_value' && issue.values.length > 1)
    return unknownName('value', String(issue.input), issue.values.map(String));
  const expected = issue.message
    .replace(/^Invalid input: /, '')
    .replace(/, received \w+$/, '')
    .replace(/^./, (first) => first.toLowerCase());
  return `${expected}, not ${quote(issue.input)}`;
}

/** The value as the schema parses it. An error names the place and, for a misspelt key, the nearest valid one. */
export function conform<T>(schema: z.ZodType<T>, value: unknown, lineOf?: (path: Path) => number): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves one missing, and is the better thing to report.
  const misspelt = issues.find((issue) => issue.code === 'unrecognized_keys');
  const issue = misspelt ?? issues[0];
  const path = misspelt ? [...issue.path, misspelt.keys[0]] : issue.path;
  const cause = describeIssue(schema, issue);
  // `requests[3].start` as users count: "requests, item 4, start".
  const steps = issue.path.map((step) => (typeof step === 'number' ? `item ${step + 1}` : String(step)));
  const place = [lineOf && `line ${lineOf(path)}`, steps.join(', ')].filter(Boolean).join(', ');
  throw new InputError(place ? `${place}: ${cause}` : cause);
}
