import type { z } from 'zod';
import type { Assignment, Instance, Problem } from '../model/instance.js';

export interface Coloring {
  readonly assignment: Assignment;
  /** Three-Pass-Greedy: the colors of each pass. */
  readonly passes?: readonly number[];
}

export type Params = Readonly<Record<string, unknown>>;

export interface Heuristic {
  readonly name: string;
  readonly description: string;
  readonly problems: readonly Problem[];
  /** Its parameters, with their defaults. */
  readonly params?: z.ZodObject;
  /** Set if its coloring depends on the seed. */
  readonly isRandom?: boolean;
  /** An on-line one serves requests in on-line order, and no choice depends on a later request. */
  readonly kind: 'on-line' | 'off-line';
  /** Set if a choice may depend on an end that has not come yet. */
  readonly readsEnds?: boolean;
  /** One that can take long throws a RunError after `seconds`. */
  color(instance: Instance, seed: number, seconds?: number, params?: Params): Coloring;
}
