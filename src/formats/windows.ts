import { at, InputError } from '../model/errors.js';
import { fromRational, parseExact, toFloat, toRational, type Exact } from '../model/exact-number.js';
import { enforceLimit } from '../model/limits.js';
import { divide, floor, integer, multiply } from '../model/rational.js';
import type { Draft } from './draft.js';
import { selectRequests, type ReadInstance } from './settle.js';
import { FIRST_DATE } from './tables/times.js';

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
export function cutIntoWindows(
  part: ReadInstance,
  window: Exact,
  { hasDates, beforeAll }: Draft,
): ReadInstance[] {
  const length = at('--window', () => toRational(parseExact(String(window))));
  if (length.num <= 0n) throw new InputError(`--window must be positive, not ${window}`);
  const before: number[] = [];
  const windows = new Map<bigint, number[]>();
  part.instance.requests.forEach(({ start }, index) => {
    if (start === beforeAll) return void before.push(index);
    const position = floor(divide(toRational(start), length));
    if (!windows.has(position)) enforceLimit('windows', windows.set(position, []).size);
    windows.get(position)!.push(index);
  });
  const named = [...windows]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([position, indices]) =>
        [nameOf(fromRational(multiply(integer(position), length)), hasDates), indices] as const,
    );
  return [...(before.length > 0 ? [['before', before] as const] : []), ...named].map(([name, indices]) => {
    const { instance, originOf } = selectRequests(part, indices);
    return { instance: { ...instance, name }, originOf };
  });
}
