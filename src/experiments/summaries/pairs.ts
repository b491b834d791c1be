import { groupBy } from '../../model/arrays.js';
import type { PairChoice, PlannedAlgorithm } from '../planning/plan.js';
import { estimate, mean, meansByUnit, meanSpan, type Estimate } from '../../statistics/estimate.js';
import { byFamily, isDeterministic, unitOf } from './families.js';
import type { Measured } from './rows.js';
import { holm, signTest } from '../../statistics/sign-test.js';

/** With more algorithms than this, each is compared with one baseline only. */
const MOST_IN_ALL_PAIRS = 3;
/** Means of whole numbers that differ by less are equal. */
const ROUNDING = 1e-9;

/** Two algorithms on the instances of one family that both finished. It needs no optimum, so it has no brackets. */
export interface Pairing {
  readonly family: string;
  readonly isDeterministic: boolean;
  readonly first: PlannedAlgorithm;
  readonly second: PlannedAlgorithm;
  readonly instances: number;
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** The first one's colors, or makespan, minus the second one's. */
  readonly difference: Estimate;
  /** Independent seeds or files. */
  readonly units: number;
  /** The sign test over the units, corrected for all the tests of the table; `better` won more units. */
  readonly test?: { readonly p: number; readonly better: PlannedAlgorithm };
}

function pairsAmong(
  algorithms: readonly PlannedAlgorithm[],
  { baseline, allPairs }: PairChoice,
): PlannedAlgorithm[][] {
  const named = algorithms.find(({ name }) => name === baseline);
  if (allPairs || (!named && algorithms.length <= MOST_IN_ALL_PAIRS))
    return algorithms.flatMap((first, index) => algorithms.slice(index + 1).map((second) => [first, second]));
  const first = named ?? algorithms[0];
  return algorithms.filter((second) => second !== first).map((second) => [first, second]);
}

const countSigns = (values: readonly number[]): number[] =>
  [-1, 0, 1].map(
    (sign) => values.filter((value) => (Math.abs(value) < ROUNDING ? 0 : Math.sign(value)) === sign).length,
  );

function pairFamily(rows: readonly Measured[], choice: PairChoice): Pairing[] {
  const deterministic = isDeterministic(rows);
  const runs = new Map(
    [...groupBy(rows, ({ algorithm }) => algorithm)].map(([algorithm, own]) => [
      algorithm,
      groupBy(own, ({ instance }) => instance.key),
    ]),
  );
  const meanCost = (repeats: readonly Measured[]): number => mean(repeats.map(({ run }) => run.cost));
  return pairsAmong([...runs.keys()], choice).flatMap(([first, second]): Pairing[] => {
    const differences = [...runs.get(first)!].flatMap(([key, own]) => {
      const other = runs.get(second)!.get(key);
      const difference = other && meanCost(own) - meanCost(other);
      return other ? [{ lower: difference!, upper: difference!, unit: unitOf(own[0]) }] : [];
    });
    if (differences.length === 0) return [];
    const [wins, ties, losses] = countSigns(differences.map(({ lower }) => lower));
    const units = meansByUnit(differences).map(({ lower }) => lower);
    const [unitsWon, , unitsLost] = countSigns(units);
    const difference = deterministic ? { mean: meanSpan(differences) } : estimate(differences);
    const isTestable = !deterministic && units.length > 1;
    const test = isTestable
      ? { p: signTest(unitsWon, unitsLost), better: unitsWon > unitsLost ? first : second }
      : undefined;
    const { family } = rows[0].group;
    return [
      {
        family,
        isDeterministic: deterministic,
        first,
        second,
        instances: differences.length,
        wins,
        ties,
        losses,
        difference,
        units: units.length,
        test,
      },
    ];
  });
}

/** The paired comparisons of one table, each within one family. */
export function pairUp(rows: readonly Measured[], choice: PairChoice): Pairing[] {
  const pairings = byFamily(rows).flatMap((family) => pairFamily(family, choice));
  const corrected = holm(pairings.flatMap(({ test }) => test?.p ?? []));
  let next = 0;
  return pairings.map((pairing) =>
    pairing.test ? { ...pairing, test: { ...pairing.test, p: corrected[next++] } } : pairing,
  );
}
