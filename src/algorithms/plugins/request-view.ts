import { sum } from '../../model/arrays.js';
import { toFloat, type Exact } from '../../model/exact-number.js';
import type { Request } from '../../model/instance.js';

/** A request as a user's code sees it. Numbers are the nearest floats; `fits` is always exact. */
export interface RequestView {
  readonly id?: string | number;
  readonly start: number;
  readonly end: number;
  readonly category?: string;
  /** 1 in Problem 1, and the sum of `weights` in Problem 6. */
  readonly weight: number;
  readonly weights?: readonly number[];
  readonly genderWeight?: number;
  readonly deadline?: number;
}

/** A program may have had a field `deadline` of its own, of any kind. */
const isExact = (value: unknown): value is Exact =>
  typeof value === 'number' || (typeof value === 'string' && /^-?\d+([./]\d+)?$/.test(value));

export function viewOf({
  id,
  start,
  end,
  category,
  weight,
  weights,
  genderWeight,
  deadline,
}: Request): RequestView {
  const floats = weights?.map(toFloat);
  return {
    id,
    start: toFloat(start),
    end: toFloat(end),
    category,
    weight: floats ? sum(floats) : toFloat(weight ?? 1),
    weights: floats,
    genderWeight: genderWeight === undefined ? undefined : toFloat(genderWeight),
    ...(isExact(deadline) && { deadline: toFloat(deadline) }),
  };
}
