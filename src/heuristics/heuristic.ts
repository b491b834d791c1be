import type { Assignment, Instance, Problem } from '../model/instance.js';

export interface Coloring {
  readonly assignment: Assignment;
  /** Three-Pass-Greedy: the colors of each pass. */
  readonly passes?: readonly number[];
}

export interface Heuristic {
  readonly name: string;
  readonly description: string;
  readonly problems: readonly Problem[];
  /** One that can take long throws a RunError after `seconds`. */
  color(instance: Instance, seed: number, seconds?: number): Coloring;
}
