// Judges bounds on the number of colors on one instance.
import type { Algorithm } from '../../../algorithms/algorithm.js';
import { colorChecked } from '../../../algorithms/color.js';
import { approximate } from '../../../model/rational.js';
import { FEWEST_SERVERS } from '../../../objectives/servers.js';
import { evaluate, type Bound } from '../../../ratio-bounds/bound.js';
import { factsOf, type Facts } from '../../../ratio-bounds/facts.js';
import { judge, verdictOver, type Verdict } from '../../../ratio-bounds/verdict.js';
import { mean } from '../../../statistics/estimate.js';
import { sampleColors } from '../../randomness.js';
import { FailureLog, SHORT_RUN, withOptimum, type Solved } from '../../runs.js';
import type { AuditSettings, ColoringClaim, TestCase, Trial } from '../claim.js';
import { isLemma, keepsToLemma } from './lemmas.js';

/** A few runs screen an instance. If their mean is over the bound, many fresh ones decide. */
const SCREENING_SEEDS = { first: 1, count: 6 };
const DECIDING_SEEDS = { first: 7, count: 300 };
/** By how many standard errors a mean must pass the bound. Thousands of instances are tried, so it takes many. */
const ERRORS_FOR_DOUBT = 3;
const ERRORS_FOR_VIOLATION = 6;

export function isJudgedByMean(algorithm: Algorithm, { expectation }: AuditSettings): boolean {
  return expectation === true && algorithm.isRandom === true;
}

type Run = Awaited<ReturnType<typeof colorChecked>>;
type Judgement = Pick<Trial, 'verdict' | 'ratio'>;

function judgeRun(bound: Bound, run: Run, { instance, optimum }: Solved, facts: Facts): Judgement {
  if (isLemma(bound))
    return { verdict: verdictOver(optimum, (opt) => keepsToLemma(bound, instance, run.assignment, opt)) };
  const cost = bound.pass ? run.passes?.[bound.pass - 1] : run.colors;
  if (cost === undefined) return { verdict: 'undecided' };
  return { verdict: judge(FEWEST_SERVERS, () => bound, facts, cost, optimum), ratio: cost / optimum.upper };
}

/** Only a violation gets a ratio, since any other mean is too unsure to quote. */
async function judgeMean(bound: Bound, rule: Algorithm, solved: Solved, facts: Facts): Promise<Judgement> {
  const { instance, optimum } = solved;
  // A mean need not be whole, so the bound is not rounded down.
  const verdictOnMean = (colors: number): Verdict =>
    verdictOver(optimum, (opt) => colors <= approximate(evaluate(bound.formula, facts, opt)));
  const screened = await sampleColors(rule, instance, SCREENING_SEEDS);
  if (verdictOnMean(screened.mean) === 'holds') return { verdict: 'holds' };

  const sample = await sampleColors(rule, instance, DECIDING_SEEDS);
  const meanSquare = mean(sample.runs.map((colors) => (colors - sample.mean) ** 2));
  // The standard error. Even if all runs agree, a rare one may differ.
  const error = Math.max(Math.sqrt(meanSquare / (DECIDING_SEEDS.count - 1)), 1 / DECIDING_SEEDS.count);
  if (verdictOnMean(sample.mean - ERRORS_FOR_VIOLATION * error) === 'violated')
    return { verdict: 'violated', ratio: sample.mean / optimum.upper };
  const isInDoubt = verdictOnMean(sample.mean - ERRORS_FOR_DOUBT * error) !== 'holds';
  return { verdict: isInDoubt ? 'undecided' : 'holds' };
}

/** For each claim, a trial of each of its algorithms. The optimum is found once, and each algorithm runs once. */
export async function tryClaims(
  claims: readonly ColoringClaim[],
  { origin, instance: given }: TestCase,
  settings: AuditSettings,
  failures = new FailureLog(),
): Promise<Trial[][]> {
  const facts = factsOf(given);
  const subjects = claims.map((claim) =>
    claim.applies(facts) ? claim.subjects.filter(({ problems }) => problems.includes(facts.problem)) : [],
  );
  const trials: Trial[][] = claims.map(() => []);
  if (subjects.flat().length === 0) return trials;

  const solved = await withOptimum(given);
  const { instance } = solved;
  const runs = new Map<Algorithm, Run | undefined>();
  for (const rule of new Set(subjects.flat()))
    runs.set(rule, await failures.attempt(instance, colorChecked(rule, instance, SHORT_RUN)));

  for (const [index, claim] of claims.entries()) {
    for (const algorithm of subjects[index]) {
      const run = runs.get(algorithm);
      const judgement =
        run && isJudgedByMean(algorithm, settings)
          ? await failures.attempt(instance, judgeMean(claim, algorithm, solved, facts))
          : run && judgeRun(claim, run, solved, facts);
      // A run that failed decides nothing.
      trials[index].push({ origin, instance, algorithm: algorithm.name, verdict: 'undecided', ...judgement });
    }
  }
  return trials;
}
