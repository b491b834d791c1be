import { range } from '../../model/arrays.js';
import { PROBLEMS, type Instance, type Problem } from '../../model/instance.js';
import { duelSettings, gameAgainst } from '../bad-cases.js';
import { adversaryFor } from '../duels/duel.js';
import type { Setting } from '../duels/game.js';
import { Failures } from '../failures.js';
import { FEWEST_SERVERS } from '../../objectives/servers.js';
import { MOST_SHRUNK_ON_AVERAGE, shrink } from '../shrink.js';
import { allowedCost } from '../../ratio-bounds/verdict.js';
import { Tally, type AuditSettings, type Origin, type Trial } from './claim.js';
import { isLemma } from './lemmas.js';
import { knownBadCases, samples } from './samples.js';
import { tryClaims, type BoundClaim } from './trials.js';

/** The largest duels that are played against a conjecture. A2's games grow with the fourth power of the optimum. */
const [LARGEST_A1, LARGEST_A2] = [12, 4];

/** The smallest duel that forces more colors than a conjecture allows. */
function refutingSetting({ bound }: BoundClaim, problem: Problem): Setting | undefined {
  const largest = problem === 'bounded' ? LARGEST_A1 : LARGEST_A2;
  const settings = range(largest).flatMap((below) => duelSettings(problem, below + 1, LARGEST_A1));
  const isRefuting = (setting: Setting): boolean => {
    const { opt, k, h } = setting;
    const limits = problem === 'double-weighted' ? { k: 1, h: 1 } : { k, h };
    const facts = { problem, ...limits, d: 1, n: opt * k, categoryLimits: limits.h < limits.k };
    return adversaryFor(problem)!.forces(setting) > allowedCost(FEWEST_SERVERS, bound, facts, opt);
  };
  return settings.sort((a, b) => a.opt * a.k - b.opt * b.k || a.opt - b.opt).find(isRefuting);
}

async function shrinkCounterexample(
  { bound, algorithms }: BoundClaim,
  found: Trial,
  settings: AuditSettings,
): Promise<Trial> {
  const culprit = { bound, algorithms: algorithms.filter(({ name }) => name === found.algorithm) };
  if (settings.expectation && found.instance.requests.length > MOST_SHRUNK_ON_AVERAGE) return found;
  let smallest = found;
  await shrink(found.instance, async (candidate) => {
    const [[trial]] = await tryClaims([culprit], [found.origin, candidate], settings, new Failures());
    if (trial?.verdict === 'violated') smallest = trial;
    return trial?.verdict === 'violated';
  });
  return smallest;
}

function statementOf({ bound, algorithms }: BoundClaim, { expectation }: AuditSettings): string {
  const { pass, formula } = bound;
  const subject = algorithms.length > 1 ? 'any greedy' : algorithms[0].name;
  if (isLemma(bound)) return formula;
  return `${expectation && algorithms[0].isRandom ? 'the expectation of ' : ''}${pass ? `pass ${pass} of ` : ''}${subject} <= ${formula}`;
}

/** Tries bounds on exhaustive, random and adversarial instances. `onProblem` is told as each problem is done. */
export async function auditBounds(
  claims: readonly BoundClaim[],
  settings: AuditSettings,
  failures: Failures,
  onProblem: (problem: Problem) => void,
): Promise<Tally[]> {
  const tallies = new Map(
    claims.map((claim) => [claim, new Tally({ ...claim.bound, statement: statementOf(claim, settings) })]),
  );
  const stands = (claim: BoundClaim): boolean => tallies.get(claim)!.verdict !== 'violated';
  const tryOn = async (open: readonly BoundClaim[], sample: readonly [Origin, Instance]): Promise<void> =>
    (await tryClaims(open, sample, settings, failures)).forEach((trials, index) =>
      tallies.get(open[index])!.add(trials),
    );
  const isAbout = ({ bound, algorithms }: BoundClaim, problem: Problem): boolean =>
    algorithms[0].problems.includes(problem) &&
    [true, false].some((categoryLimits) =>
      bound.applies({
        problem,
        categoryLimits,
        n: 1,
        k: 1,
        h: 1,
        d: 1,
        ...(problem === 'weighted' && { isLight: true }),
      }),
    );

  // A duel sees the rule's random choices, so it cannot refute an expectation.
  for (const claim of claims.filter(
    ({ bound, algorithms }) => bound.source === 'user' && !(settings.expectation && algorithms[0].isRandom),
  )) {
    for (const problem of PROBLEMS) {
      const setting = stands(claim) && isAbout(claim, problem) && refutingSetting(claim, problem);
      const game = setting && (await gameAgainst(claim.algorithms[0], setting, failures));
      if (game) await tryOn([claim], ['adversarial', game]);
      // A ladder may be a smaller counterexample than the game.
      const smaller = game && !stands(claim) ? await knownBadCases(problem, 1) : [];
      for (const instance of smaller)
        if (instance.requests.length < (game as Instance).requests.length)
          await tryOn([claim], ['adversarial', instance]);
    }
  }
  for (const problem of PROBLEMS) {
    // Once a claim is refuted on one problem, the later ones could only blur its counterexample.
    const open = claims.filter((claim) => isAbout(claim, problem) && stands(claim));
    const hunted = [...new Set(open.map(({ algorithms }) => algorithms[0]))];
    for await (const sample of open.length > 0 && !failures.hopeless
      ? samples(problem, hunted, settings)
      : []) {
      await tryOn(open, sample);
      if (failures.hopeless) break;
    }
    onProblem(problem);
  }
  for (const [claim, tally] of tallies) {
    if (stands(claim)) continue;
    tally.witness = await shrinkCounterexample(claim, tally.witness!, settings);
    // Shrinking can lower the optimum, and so raise the ratio.
    if (tally.witness.ratio! >= tally.worstRatio!) tally.worst = tally.witness;
  }
  return [...tallies.values()];
}
