// What an ILP solver must offer. highs.ts, glpk.ts and jslp.ts each adapt one library to it.
import type { IlpModel } from './program.js';

export const BACKENDS = ['highs', 'glpk', 'jslp'] as const;
export type BackendName = (typeof BACKENDS)[number];

export interface BackendResult {
  /** The variables at 1 in the best solution found. */
  readonly ones?: readonly number[];
  /** No solution has a smaller objective. Infinity if there is no solution. */
  readonly bound?: number;
}

/** Solves a model for about `seconds`, and may pass on solutions as it finds them. */
export type Backend = (
  model: IlpModel,
  seconds: number,
  onSolution: (result: BackendResult) => void,
) => Promise<BackendResult>;

/** The variables that a solver has set to 1, up to its tolerance. */
export function onesOf(model: IlpModel, valueOf: (name: string, variable: number) => number): number[] {
  return model.names.flatMap((name, variable) => (valueOf(name, variable) > 0.5 ? [variable] : []));
}
