// Judges bounds on the cost of a coloring on one instance.
import type { Algorithm } from '../../../algorithms/algorithm.js';
import { approximate } from '../../../model/rational.js';
import { coloringObjectiveOf } from '../../../objectives/index.js';
import { exactCostOf, type Objective, type RunOutcome } from '../../../objectives/objective.js';
import { evaluate, type Bound } from '../../../ratio-bounds/bound.js';
import type { Facts } from '../../../ratio-bounds/facts.js';
import { judge, verdictOver, type Verdict } from '../../../ratio-bounds/verdict.js';
import { mean } from '../../../statistics/estimate.js';
import { sampleCosts } from '../../randomness.js';
import { FailureLog, SHORT_RUN, withOptimum, type Solved } from '../../runs.js';
import type { AuditSettings, ColoringClaim, TestCase, Trial } from '../claim.js';
import { judgeCost } from './cost-bounds.js';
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

type Judgement = Pick<Trial, 'verdict' | 'ratio' | 'cost' | 'least'>;

/** An instance with all that a verdict on it needs. */
interface Case extends Solved {
  readonly objective: Objective;
  readonly facts: Facts;
}

function judgeRun(bound: Bound, run: RunOutcome, solved: Case): Judgement {
  const { objective, instance, optimum, exactOptimum, facts } = solved;
  if (objective.costing) {
    const cost = exactCostOf(run);
    const verdict = judgeCost(bound.formula, objective.costing, solved, facts, cost);
    return { verdict, ratio: run.cost / optimum.upper, cost, least: exactOptimum };
  }
  if (isLemma(bound))
    return {
      verdict: verdictOver(optimum, (opt) => keepsToLemma(bound, instance, run.answer.assignment, opt)),
    };
  const cost = bound.pass ? run.passes?.[bound.pass - 1] : run.cost;
  if (cost === undefined) return { verdict: 'undecided' };
  return { verdict: judge(objective, () => bound, facts, cost, optimum), ratio: cost / optimum.upper };
}

/** Only a violation gets a ratio, since any other mean is too unsure to quote. */
async function judgeMean(bound: Bound, rule: Algorithm, solved: Case): Promise<Judgement> {
  const { objective, instance, optimum, exactOptimum, facts } = solved;
  const { costing } = objective;
  // A mean need not be whole, so the bound is not rounded down.
  const verdictOnMean = (cost: number): Verdict =>
    costing
      ? judgeCost(bound.formula, costing, solved, facts, cost)
      : verdictOver(optimum, (opt) => cost <= approximate(evaluate(bound.formula, facts, opt)));
  const screened = await sampleCosts(objective, rule, instance, SCREENING_SEEDS);
  if (verdictOnMean(screened.mean) === 'holds') return { verdict: 'holds' };

  const sample = await sampleCosts(objective, rule, instance, DECIDING_SEEDS);
  const meanSquare = mean(sample.runs.map((cost) => (cost - sample.mean) ** 2));
  // The standard error. Even if all runs agree, a rare one may differ: by a color, or where costs have no unit, by all.
  const rareDifference = objective.hasWholeCosts ? 1 : sample.mean;
  const error = Math.max(
    Math.sqrt(meanSquare / (DECIDING_SEEDS.count - 1)),
    rareDifference / DECIDING_SEEDS.count,
  );
  if (verdictOnMean(sample.mean - ERRORS_FOR_VIOLATION * error) === 'violated') {
    const figures = costing && { cost: sample.mean, least: exactOptimum };
    return { verdict: 'violated', ratio: sample.mean / optimum.upper, ...figures };
  }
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
  const objective = coloringObjectiveOf(settings);
  const facts = objective.factsOf(given);
  const subjects = claims.map((claim) =>
    claim.applies(facts) ? claim.subjects.filter(({ problems }) => problems.includes(facts.problem)) : [],
  );
  const trials: Trial[][] = claims.map(() => []);
  if (subjects.flat().length === 0) return trials;

  const solved = { ...(await withOptimum(given, objective)), objective, facts };
  const { instance } = solved;
  const runs = new Map<Algorithm, RunOutcome | undefined>();
  for (const rule of new Set(subjects.flat()))
    runs.set(rule, await failures.attempt(instance, objective.run(rule, instance, SHORT_RUN)));

  for (const [index, claim] of claims.entries()) {
    for (const algorithm of subjects[index]) {
      const run = runs.get(algorithm);
      const judgement =
        run && isJudgedByMean(algorithm, settings)
          ? await failures.attempt(instance, judgeMean(claim, algorithm, solved))
          : run && judgeRun(claim, run, solved);
      // A run that failed decides nothing.
      trials[index].push({ origin, instance, algorithm: algorithm.name, verdict: 'undecided', ...judgement });
    }
  }
  return trials;
}
