// Judges bounds on the number of colors on one instance.
import type { Algorithm } from '../../../algorithms/algorithm.js';
import type { Instance } from '../../../model/instance.js';
import { approximate } from '../../../model/rational.js';
import type { RunOutcome } from '../../../objectives/objective.js';
import { FEWEST_SERVERS } from '../../../objectives/servers.js';
import { evaluate, type Bound } from '../../../ratio-bounds/bound.js';
import { factsOf, type Facts } from '../../../ratio-bounds/facts.js';
import { judge, verdictOver, type Verdict } from '../../../ratio-bounds/verdict.js';
import type { Span } from '../../../statistics/span.js';
import { sampleCosts } from '../../randomness.js';
import { SHORT_RUN, type FailureLog } from '../../runs.js';
import type { AuditSettings, ColoringClaim, TestCase, Trial } from '../claim.js';
import { withOptimum } from '../optimum.js';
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

interface Solved {
  readonly instance: Instance;
  readonly facts: Facts;
  readonly optimum: Span;
}

type Judgement = Pick<Trial, 'verdict' | 'ratio'>;

function judgeRun(bound: Bound, run: RunOutcome, { instance, facts, optimum }: Solved): Judgement {
  if (isLemma(bound)) {
    const { assignment } = run.answer;
    return { verdict: verdictOver(optimum, (opt) => keepsToLemma(bound, instance, assignment, opt, facts)) };
  }
  const cost = bound.pass ? run.passes?.[bound.pass - 1] : run.cost;
  if (cost === undefined) return { verdict: 'undecided' };
  return { verdict: judge(FEWEST_SERVERS, () => bound, facts, cost, optimum), ratio: cost / optimum.upper };
}

/** Only a violation gets a ratio, since any other mean is too unsure to quote. */
async function judgeMean(bound: Bound, algorithm: Algorithm, solved: Solved): Promise<Judgement> {
  const { instance, facts, optimum } = solved;
  // A mean need not be whole, so the bound is not rounded down.
  const verdictOnMean = (mean: number): Verdict =>
    verdictOver(optimum, (opt) => mean <= approximate(evaluate(bound.formula, facts, opt)));
  const screened = await sampleCosts(FEWEST_SERVERS, algorithm, instance, SCREENING_SEEDS);
  if (verdictOnMean(screened.mean) === 'holds') return { verdict: 'holds' };

  const { mean, standardError } = await sampleCosts(FEWEST_SERVERS, algorithm, instance, DECIDING_SEEDS);
  // Even if all runs agree, a rare one may differ.
  const error = Math.max(standardError, 1 / DECIDING_SEEDS.count);
  if (verdictOnMean(mean - ERRORS_FOR_VIOLATION * error) === 'violated')
    return { verdict: 'violated', ratio: mean / optimum.upper };
  return { verdict: verdictOnMean(mean - ERRORS_FOR_DOUBT * error) === 'holds' ? 'holds' : 'undecided' };
}

/** For each claim, a trial of each of its algorithms. The optimum is found once, and each algorithm runs once. */
export async function tryClaims(
  claims: readonly ColoringClaim[],
  { origin, instance: given }: TestCase,
  settings: AuditSettings,
  failures: FailureLog,
): Promise<Trial[][]> {
  const facts = factsOf(given);
  const subjects = claims.map(({ bound, algorithms }) =>
    bound.applies(facts) ? algorithms.filter(({ problems }) => problems.includes(facts.problem)) : [],
  );
  const trials: Trial[][] = claims.map(() => []);
  const allSubjects = new Set(subjects.flat());
  if (allSubjects.size === 0) return trials;

  const { instance, optimum } = await withOptimum(given);
  const solved = { instance, facts, optimum };
  const runs = new Map<Algorithm, RunOutcome | undefined>();
  for (const algorithm of allSubjects)
    runs.set(
      algorithm,
      await failures.attempt(instance, () => FEWEST_SERVERS.run(algorithm, instance, SHORT_RUN)),
    );

  for (const [index, { bound }] of claims.entries()) {
    for (const algorithm of subjects[index]) {
      const run = runs.get(algorithm);
      let judgement: Judgement | undefined;
      if (run && isJudgedByMean(algorithm, settings))
        judgement = await failures.attempt(instance, () => judgeMean(bound, algorithm, solved));
      else if (run) judgement = judgeRun(bound, run, solved);
      // A run that failed decides nothing.
      const { verdict = 'undecided', ratio } = judgement ?? {};
      trials[index].push({ origin, instance, algorithm: algorithm.name, verdict, ratio });
    }
  }
  return trials;
}
