import type { Algorithm } from '../../algorithms/algorithm.js';
import { colorChecked, type ColoringAnswer } from '../../algorithms/color.js';
import type { Instance } from '../../model/instance.js';
import { approximate } from '../../model/rational.js';
import { type Bound, evaluate } from '../../ratio-bounds/bound.js';
import { factsOf, type Facts } from '../../ratio-bounds/facts.js';
import type { Failures } from '../failures.js';
import { FEWEST_SERVERS } from '../../objectives/servers.js';
import { sampleColors } from '../randomness.js';
import { judge, verdictOver, type Verdict } from '../../ratio-bounds/verdict.js';
import type { Span } from '../../statistics/span.js';
import type { AuditSettings, Origin, Trial } from './claim.js';
import { isLemma, sharesOf } from './lemmas.js';
import { optimumOf, RUN_OPTIONS } from './optimum.js';

/** A few runs screen an instance. If their mean is over the bound, many fresh ones decide. */
const [SCREENING_RUNS, DECIDING_RUNS] = [6, 300];
/** Standard errors over the bound. Thousands of instances are tried, so a violation needs many. */
const [DOUBTFUL, CERTAIN] = [3, 6];

/** A bound with the algorithms that must keep to it. */
export interface BoundClaim {
  readonly bound: Bound;
  readonly algorithms: readonly Algorithm[];
}

type Judgement = Pick<Trial, 'verdict' | 'ratio'>;

function judgeRun(
  bound: Bound,
  instance: Instance,
  facts: Facts,
  optimum: Span,
  answer: ColoringAnswer & { colors: number },
): Judgement {
  if (isLemma(bound)) {
    const shares = instance.requests.map((request) => sharesOf(instance, request));
    const holdsAt = (opt: number): boolean =>
      answer.assignment.every(
        (color, index) => color <= (bound.highestColor(shares[index], opt, facts) ?? Infinity),
      );
    return { verdict: verdictOver(optimum, holdsAt) };
  }
  const colors = bound.pass ? answer.passes?.[bound.pass - 1] : answer.colors;
  return colors === undefined
    ? { verdict: 'undecided' }
    : { verdict: judge(FEWEST_SERVERS, () => bound, facts, colors, optimum), ratio: colors / optimum.upper };
}

async function judgeExpectation(
  bound: Bound,
  algorithm: Algorithm,
  instance: Instance,
  facts: Facts,
  optimum: Span,
): Promise<Judgement> {
  const verdictAt = (colors: number): Verdict =>
    verdictOver(optimum, (opt) => colors <= approximate(evaluate(bound.formula, facts, opt)));
  const screened = await sampleColors(algorithm, instance, 1, SCREENING_RUNS);
  // So few runs give no ratio that could be quoted.
  if (verdictAt(screened.mean) === 'holds') return { verdict: 'holds' };
  const { mean, standardError } = await sampleColors(algorithm, instance, 1 + SCREENING_RUNS, DECIDING_RUNS);
  const [doubtful, certain] = [DOUBTFUL, CERTAIN].map((errors) =>
    verdictAt(mean - errors * Math.max(standardError, 1 / DECIDING_RUNS)),
  );
  return certain === 'violated'
    ? { verdict: certain, ratio: mean / optimum.upper }
    : { verdict: doubtful === 'holds' ? doubtful : 'undecided' };
}

/** The trials of each claim on one instance. Its optimum is found once, and each algorithm runs once. */
export async function tryClaims(
  claims: readonly BoundClaim[],
  [origin, given]: readonly [Origin, Instance],
  { expectation }: AuditSettings,
  failures: Failures,
): Promise<Trial[][]> {
  const facts = factsOf(given);
  const subjects = claims.map(({ bound, algorithms }) =>
    bound.applies(facts) ? algorithms.filter(({ problems }) => problems.includes(facts.problem)) : [],
  );
  if (subjects.flat().length === 0) return subjects.map(() => []);
  const { instance, ...optimum } = await optimumOf(given);
  const answers = new Map<Algorithm, Awaited<ReturnType<typeof colorChecked>> | undefined>();
  for (const algorithm of new Set(subjects.flat()))
    answers.set(
      algorithm,
      await failures.attempt(instance, () => colorChecked(algorithm, instance, RUN_OPTIONS)),
    );
  const trials: Trial[][] = claims.map(() => []);
  for (const [index, { bound }] of claims.entries()) {
    for (const algorithm of subjects[index]) {
      const answer = answers.get(algorithm);
      const judgement =
        answer &&
        (expectation && algorithm.isRandom
          ? await failures.attempt(instance, () =>
              judgeExpectation(bound, algorithm, instance, facts, optimum),
            )
          : judgeRun(bound, instance, facts, optimum, answer));
      trials[index].push({ origin, instance, algorithm: algorithm.name, verdict: 'undecided', ...judgement });
    }
  }
  return trials;
}
