// Exact methods side by side. Each is judged by its own bracket alone.
import { groupBy } from '../../model/arrays.js';
import type { PlannedAlgorithm } from '../planning/plan.js';
import { provedItself, type Row } from './rows.js';

/** A clock cannot tell shorter runs apart. */
const SHORTEST_SECONDS = 0.001;

export interface Contestant {
  readonly algorithm: PlannedAlgorithm;
  readonly rows: readonly Row[];
  /** For each optimum that it proved: its time over the fastest method's, in rising order. */
  readonly factors: readonly number[];
}

export function contestantsOf(all: readonly Row[]): Contestant[] {
  const rows = all.filter(
    ({ algorithm, repeat, optimum }) => algorithm.kind === 'exact' && repeat === 1 && optimum,
  );
  const secondsOf = ({ run }: Row): number => Math.max(SHORTEST_SECONDS, run!.seconds);
  const proofs = groupBy(rows.filter(provedItself), ({ instance }) => instance.key);
  return [...groupBy(rows, ({ algorithm }) => algorithm)].map(([algorithm, own]) => ({
    algorithm,
    rows: own,
    factors: own
      .filter(provedItself)
      .map((row) => secondsOf(row) / Math.min(...proofs.get(row.instance.key)!.map(secondsOf)))
      .sort((a, b) => a - b),
  }));
}

/** The width of a method's own bracket. Release 0.1.0 did not store the lower end of an open one. */
export function gapOf({ run }: Row): number | undefined {
  if (run?.lower !== undefined) return run.cost - run.lower;
  return run && run.openAt === undefined ? 0 : undefined;
}

/** Whether a method's lower bound lies above a checked coloring. */
export function isRefuted(row: Row): boolean {
  const gap = gapOf(row);
  if (row.algorithm.kind !== 'exact' || gap === undefined || row.optimum!.facts.deadlines) return false;
  return (row.run!.lower ?? row.run!.cost) > row.opt!.upper;
}
