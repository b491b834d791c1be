// Exact methods side by side. Each is judged by the bracket that it reached itself, and not by the study's optimum.
import { groupBy } from '../../model/arrays.js';
import { addExact, compareExact, toFloat } from '../../model/exact-number.js';
import type { PlannedAlgorithm } from '../planning/plan.js';
import { exactCostIn, exactLowerIn } from '../store/records.js';
import { costs, type Row } from './rows.js';

/** A clock cannot tell shorter runs apart. */
const SHORTEST_SECONDS = 0.001;

/** The first run of one exact method on each instance. */
export interface MethodRuns {
  readonly algorithm: PlannedAlgorithm;
  readonly rows: readonly Row[];
  /** For each optimum that it proved: its time over the fastest method's, in rising order. */
  readonly slowdowns: readonly number[];
}

/** The study's optimum ignores deadlines and an exact method heeds them, so with deadlines the two may differ. */
const isComparableToOptimum = ({ optimum }: Row): boolean => !optimum!.facts.deadlines;

/** Whether an exact method closed its own bracket, and no other run did better. */
export function provedItself(row: Row): boolean {
  if (!row.run || row.run.openAt !== undefined) return false;
  return !isComparableToOptimum(row) || costs(row.run, row.exactOpt!.upper);
}

/** The runs of each exact method among some rows. */
export function exactMethodRuns(rows: readonly Row[]): MethodRuns[] {
  const firstRuns = rows.filter((row) => row.algorithm.kind === 'exact' && row.repeat === 1 && row.optimum);
  const proofs = groupBy(firstRuns.filter(provedItself), ({ instance }) => instance.key);
  const secondsOf = ({ run }: Row): number => Math.max(SHORTEST_SECONDS, run!.seconds);
  const slowdownOf = (row: Row): number =>
    secondsOf(row) / Math.min(...proofs.get(row.instance.key)!.map(secondsOf));
  return [...groupBy(firstRuns, ({ algorithm }) => algorithm)].map(([algorithm, own]) => {
    const slowdowns = own.filter(provedItself).map(slowdownOf);
    return { algorithm, rows: own, slowdowns: slowdowns.sort((a, b) => a - b) };
  });
}

/** The width of a method's own bracket. Release 0.1.0 did not store the lower end of an open one. */
export function gapOf({ run }: Row): number | undefined {
  if (run?.exactLower !== undefined) return toFloat(addExact(exactCostIn(run), run.exactLower, -1));
  if (run?.lower !== undefined) return run.cost - run.lower;
  return run && run.openAt === undefined ? 0 : undefined;
}

/** Whether a method's lower bound lies above the cost of a checked answer. */
export function isRefuted(row: Row): boolean {
  if (row.algorithm.kind !== 'exact' || gapOf(row) === undefined || !isComparableToOptimum(row)) return false;
  return compareExact(exactLowerIn(row.run!) ?? row.run!.cost, row.exactOpt!.upper) > 0;
}
