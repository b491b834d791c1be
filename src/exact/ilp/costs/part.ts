// What `ilp` and `export` ask of a cost. busy-time.ts and fire-ups.ts each offer it.
import type { Core } from '../../../model/core.js';
import type { Rational } from '../../../model/rational.js';
import type { Cover, Placement } from '../model.js';
import type { IlpModel, Program } from '../program.js';

/** A variable, and what it costs in the user's units. */
export type Charge = readonly [variable: number, cost: Rational];

/** A model for a back end, with a small whole objective. */
export interface Round {
  readonly model: IlpModel;
  readonly placement: Placement;
  /** No solution whose objective is at least this costs less. */
  costAtLeast(objective: number): Rational;
}

/** Requests whose cost can be minimised apart from the others. Colors are by item of its core, and count from 0. */
export interface Part {
  readonly core: Core;
  /** Its items are those of the whole instance from this one on. */
  readonly firstItem: number;
  /** No coloring costs less, as the servers that each instant needs show. */
  readonly floor: Rational;
  costOf(colors: Int32Array): Rational;
  /** About how many coefficients the model has that holds `best` and an optimum. */
  entries(best: Int32Array): number;
  /** Adds that model to a program, with the true costs. */
  write(program: Program, best: Int32Array, covers: readonly Cover[], finest: number): Charge[];
  /** That model for a back end. It may leave out the colorings in `dismissed`, and others that cost no less. */
  round(best: Int32Array, covers: readonly Cover[], dismissed: readonly Int32Array[]): Round;
  /** Whether `round` does leave out what is dismissed. */
  readonly canDismiss: boolean;
}
