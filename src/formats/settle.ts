// From a draft to a valid instance: the user's limits, the rows that cannot be served, and copies.
import { range, sum } from '../model/arrays.js';
import { InputError, quote, shellWord } from '../model/errors.js';
import { compareExact } from '../model/exact-number.js';
import { categoryLimit, nameRequest, subInstance, type Instance, type Request } from '../model/instance.js';
import { enforceLimit } from '../model/limits.js';
import {
  requireNumber,
  TooLargeError,
  validateLimits,
  validateRequest,
  validateTogether,
} from '../model/validate.js';
import type { Draft, Origin } from './draft.js';
import { checkTableFlags, warnOfIdleFlag } from './idle-flags.js';
import { describeLeftOut, RowFault, type LeftOut } from './left-out.js';
import { OTHER_CATEGORIES, type ReadOptions } from './read-options.js';
import type { Note } from './text/text.js';

/** An instance, with the way back to the rows of its file. */
export interface ReadInstance {
  readonly instance: Instance;
  originOf(index: number): Origin;
}

/** Each limit that `--h` gives should meet a category. */
function checkCategoryLimits({ instance, isTable }: Draft, { h }: ReadOptions, note: Note): void {
  if (h === undefined || instance.requests.length === 0) return;
  const categories = new Set<string>();
  for (const { category } of instance.requests) if (category !== undefined) categories.add(category);
  if (categories.size === 0)
    throw new InputError(
      `--h limits categories, and no request has one; ${isTable ? 'name their column with --column category=NAME, or ' : ''}leave --h out`,
    );
  const named = typeof h === 'object' ? Object.keys(h ?? {}) : [];
  const absent = named.filter((name) => name !== OTHER_CATEGORIES && !categories.has(name));
  if (absent.length > 0)
    warnOfIdleFlag(`--h for ${absent.map(quote).join(' and ')}`, 'no request has that category', note);
}

function withLimits(given: Instance, options: ReadOptions, note: Note): Instance {
  let instance = given;
  if (options.problem && options.problem !== instance.problem)
    throw new InputError(`the file holds a ${instance.problem} instance, not a ${options.problem} one`);
  for (const key of ['k', 'h'] as const) {
    if (options[key] === undefined) continue;
    if (instance[key] !== undefined) note(`--${key} replaces the file's own ${key}`);
    instance = { ...instance, [key]: options[key] };
  }
  const { h } = options;
  if (typeof h !== 'object' || h === null || !Object.hasOwn(h, OTHER_CATEGORIES)) return instance;
  const { [OTHER_CATEGORIES]: others, ...listed } = h;
  const categories = [...new Set(instance.requests.flatMap(({ category }) => category ?? []))];
  return { ...instance, h: { ...Object.fromEntries(categories.map((name) => [name, others])), ...listed } };
}

function isReversed({ start, end }: Request): boolean {
  try {
    requireNumber(start, 'start');
    requireNumber(end, 'end');
  } catch {
    return false;
  }
  return compareExact(end, start) < 0;
}

function faultOf(error: InputError, request: Request, instance: Instance): RowFault {
  if (error instanceof TooLargeError) return new RowFault('tooLarge', error.message);
  if (isReversed(request)) return new RowFault('reversed', error.message);
  const { category } = request;
  const lacksLimit =
    category !== undefined && instance.h !== undefined && categoryLimit(instance, category) === undefined;
  const advice = lacksLimit ? 'give it one with --h CATEGORY=LIMIT, or all others with --h LIMIT' : undefined;
  return new RowFault('invalid', error.message, advice);
}

function usableRows(instance: Instance, draft: Draft, leftOut: LeftOut): number[] {
  const { requests } = instance;
  const dimensions = requests[0]?.weights?.length;
  return range(requests.length).filter((index) => {
    const request = requests[index];
    try {
      validateRequest(instance, request, dimensions);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = (): string => `line ${draft.originOf(index).line}, ${nameRequest(requests, index)}`;
      leftOut.reject(faultOf(error, request, instance), place);
      return false;
    }
    if (draft.originOf(index).copies === 0) leftOut.add('noCopies');
    return draft.originOf(index).copies !== 0;
  });
}

/** Copies of a row with an id are told apart as id#1, id#2 and so on. */
function withCopies({ instance, originOf }: ReadInstance): ReadInstance {
  const copies = instance.requests.map((_, index) => originOf(index).copies ?? 1);
  const total = sum(copies);
  enforceLimit('requests', total);
  enforceLimit('amounts', total * (instance.requests[0]?.weights?.length ?? 1));
  if (total === copies.length) return { instance, originOf };
  const rows = copies.flatMap((times, row) => Array<number>(times).fill(row));
  let copy = 0;
  const requests = rows.map((row, index) => {
    const request = instance.requests[row];
    copy = rows[index - 1] === row ? copy + 1 : 1;
    return request.id === undefined || copies[row] === 1
      ? request
      : { ...request, id: `${request.id}#${copy}` };
  });
  return {
    instance: { ...instance, requests },
    originOf(index) {
      const { line, label = instance.requests[rows[index]].id?.toString() } = originOf(rows[index]);
      return { line, label };
    },
  };
}

export function selectRequests(
  { instance, originOf }: ReadInstance,
  indices: readonly number[],
): ReadInstance {
  if (indices.length === instance.requests.length) return { instance, originOf };
  const { knownAssignment, ...rest } = subInstance(instance, indices);
  return {
    instance: knownAssignment ? { ...rest, knownAssignment } : rest,
    originOf: (index) => originOf(indices[index]),
  };
}

export function settle(draft: Draft, options: ReadOptions, leftOut: LeftOut, note: Note): ReadInstance {
  if (!draft.isTable) checkTableFlags(draft, options, note);
  const instance = withLimits(draft.instance, options, note);
  validateLimits(instance);
  checkCategoryLimits(draft, options, note);
  const kept = usableRows(instance, draft, leftOut);
  leftOut.requireConsent(kept.length);
  if (kept.length === 0 && draft.isTable && describeLeftOut(leftOut.counts) !== '')
    throw new InputError(`no row is left, after ${describeLeftOut(leftOut.counts)}`);
  if (instance.knownAssignment && instance.knownAssignment.length !== instance.requests.length)
    validateTogether(instance);
  const usable = selectRequests({ instance, originOf: draft.originOf }, kept);
  const advice =
    draft.idColumn === undefined
      ? ''
      : `; delete a row that is there twice, or pass --ignore ${shellWord(draft.idColumn)} if they are different requests`;
  validateTogether(usable.instance, (index) => usable.originOf(index).line, advice);
  return withCopies(usable);
}
