// --window: a long trace as many short instances.
import { groupBy, range } from '../model/arrays.js';
import { at, InputError } from '../model/errors.js';
import { fromRational, parseExact, toFloat, toRational, type Exact } from '../model/exact-number.js';
import { enforceLimit } from '../model/limits.js';
import { divide, floor, integer, multiply } from '../model/rational.js';
import type { Draft } from './draft.js';
import { selectRequests, type ReadInstance } from './settle.js';
import { FIRST_DATE } from './times/dates.js';

/** By its date where the file has dates, as in from-2024-03-13T00:00:00. */
function nameOf(start: Exact, hasDates: boolean | undefined): string {
  const date = new Date(1000 * toFloat(start));
  const isDate =
    hasDates && Number.isInteger(start) && toFloat(start) > FIRST_DATE && !Number.isNaN(date.getTime());
  return `from-${isDate ? date.toISOString().slice(0, -5) : start}`;
}

/**
 * An instance for each window in which a request starts. Windows begin at the multiples of their length, so days are
 * calendar days. Requests that began before the trace make an instance of their own.
 */
export function cutIntoWindows(part: ReadInstance, window: Exact, draft: Draft): ReadInstance[] {
  const length = at('--window', () => toRational(parseExact(String(window))));
  if (length.num <= 0n) throw new InputError(`--window must be positive, not ${window}`);
  const { requests } = part.instance;
  const windows = groupBy(range(requests.length), (index) => {
    const { start } = requests[index];
    return start === draft.beforeAll ? undefined : floor(divide(toRational(start), length));
  });
  const positions = [...windows.keys()].filter((position) => position !== undefined);
  enforceLimit('windows', positions.length);
  const partOf = (name: string, indices: number[]): ReadInstance => {
    const { instance, originOf } = selectRequests(part, indices);
    return { instance: { ...instance, name }, originOf };
  };
  const parts = windows.has(undefined) ? [partOf('before', windows.get(undefined)!)] : [];
  for (const position of positions.sort((a, b) => (a < b ? -1 : 1))) {
    const start = fromRational(multiply(integer(position), length));
    parts.push(partOf(nameOf(start, draft.hasDates), windows.get(position)!));
  }
  return parts;
}
