// Tries bounds on the cost of a coloring: first by duels, then on the instances of each problem. A counterexample is shrunk.
import { range } from '../../../model/arrays.js';
import { PROBLEMS, type Problem } from '../../../model/instance.js';
import { coloringObjectiveOf } from '../../../objectives/index.js';
import type { Objective } from '../../../objectives/objective.js';
import type { Bound } from '../../../ratio-bounds/bound.js';
import { allowedCost } from '../../../ratio-bounds/verdict.js';
import type { DuelSetting } from '../../duels/adversary.js';
import { adversaryFor, duelSettings, gameAgainst } from '../../duels/game.js';
import type { FailureLog } from '../../runs.js';
import { MOST_SHRUNK_ON_AVERAGE, shrink } from '../../shrink.js';
import { Tally } from '../claim.js';
import type { AuditSettings, ClaimHeading, ColoringClaim, TestCase, Trial } from '../claim.js';
import { costInstancesFor, instancesFor, knownBadCases } from './instances.js';
import { isLemma } from './lemmas.js';
import { isJudgedByMean, tryClaims } from './trials.js';

/** The largest duels that are played against a conjecture. A2's games grow with the fourth power of the optimum. */
const LARGEST_A1_OPTIMUM = 12;
const LARGEST_A1_K = 12;
const LARGEST_A2_OPTIMUM = 4;

function headingOf(claim: ColoringClaim, settings: AuditSettings): ClaimHeading {
  const { id, source, label, formula, pass, family, subjects } = claim;
  let subject = subjects.length > 1 ? family : subjects[0].name;
  if (pass) subject = `pass ${pass} of ${subject}`;
  const { costing, wording } = coloringObjectiveOf(settings);
  if (costing) subject = `${wording.cost} of ${subject}`;
  if (isJudgedByMean(subjects[0], settings)) subject = `the expectation of ${subject}`;
  const heading = { id, source, label, statement: isLemma(claim) ? formula : `${subject} <= ${formula}` };
  if (!subjects.some(({ isRandom }) => isRandom)) return heading;
  return { ...heading, about: settings.expectation ? 'the expectation' : 'every run' };
}

/** Whether a claim applies to any instance of a problem. */
function concerns({ applies, subjects }: ColoringClaim, problem: Problem): boolean {
  const facts = { problem, n: 1, k: 1, h: 1, d: 1, isLight: problem === 'weighted' || undefined };
  const canApply = [true, false].some((categoryLimits) => applies({ ...facts, categoryLimits }));
  return canApply && subjects[0].problems.includes(problem);
}

/** The smallest duel that forces more colors than a bound allows. */
function refutingSetting(objective: Objective, bound: Bound, problem: Problem): DuelSetting | undefined {
  const largestOpt = problem === 'bounded' ? LARGEST_A1_OPTIMUM : LARGEST_A2_OPTIMUM;
  const settings = range(largestOpt).flatMap((index) => duelSettings(problem, index + 1, LARGEST_A1_K));
  settings.sort((a, b) => a.opt * a.k - b.opt * b.k || a.opt - b.opt);
  return settings.find((setting) => {
    // In Problem 7 the weights are shares, so both limits are 1.
    const { opt, k, h } = problem === 'double-weighted' ? { ...setting, k: 1, h: 1 } : setting;
    const facts = { problem, k, h, d: 1, n: opt * setting.k, categoryLimits: h < k };
    return adversaryFor(problem)!.forces(setting) > allowedCost(objective, bound, facts, opt);
  });
}

async function shrunk(claim: ColoringClaim, found: Trial, settings: AuditSettings): Promise<Trial> {
  if (settings.expectation && found.instance.requests.length > MOST_SHRUNK_ON_AVERAGE) return found;
  const onCulprit = { ...claim, subjects: claim.subjects.filter(({ name }) => name === found.algorithm) };
  return shrink(found, async (instance) => {
    const [[trial]] = await tryClaims([onCulprit], { origin: found.origin, instance }, settings);
    return trial?.verdict === 'violated' ? trial : undefined;
  });
}

/** `onProblemDone` is called for each problem, even one that no claim concerns. */
export async function auditColoringBounds(
  claims: readonly ColoringClaim[],
  settings: AuditSettings,
  failures: FailureLog,
  onProblemDone: () => void,
): Promise<Tally[]> {
  const objective = coloringObjectiveOf(settings);
  const tallies = new Map(claims.map((claim) => [claim, new Tally(headingOf(claim, settings))]));
  const isRefuted = (claim: ColoringClaim): boolean => tallies.get(claim)!.verdict === 'violated';
  // Once a claim is refuted on one problem, the later ones could only blur its counterexample.
  const isOpen = (claim: ColoringClaim, problem: Problem): boolean =>
    !isRefuted(claim) && concerns(claim, problem);

  async function tryOn(open: readonly ColoringClaim[], testCase: TestCase): Promise<void> {
    const trials = await tryClaims(open, testCase, settings, failures);
    for (const [index, claim] of open.entries()) tallies.get(claim)!.add(trials[index]);
  }

  async function tryDuel(claim: ColoringClaim, problem: Problem): Promise<void> {
    const setting = refutingSetting(objective, claim, problem);
    const game = setting && (await gameAgainst(claim.subjects[0], setting, failures));
    if (!game) return;
    await tryOn([claim], { origin: 'adversarial', instance: game });
    if (!isRefuted(claim)) return;
    // A ladder may be a smaller counterexample than the game.
    for (const instance of await knownBadCases(problem, 1))
      if (instance.requests.length < game.requests.length)
        await tryOn([claim], { origin: 'adversarial', instance });
  }

  async function tryInstances(problem: Problem): Promise<void> {
    const open = claims.filter((claim) => isOpen(claim, problem));
    if (open.length === 0 || failures.shouldGiveUp) return;
    const hunted = [...new Set(open.map(({ subjects }) => subjects[0]))];
    const testCases = objective.costing ? costInstancesFor : instancesFor;
    for await (const testCase of testCases(problem, hunted, settings)) {
      await tryOn(open, testCase);
      if (failures.shouldGiveUp) return;
    }
  }

  // The adversaries force colors, and no other cost.
  for (const claim of objective.costing ? [] : claims) {
    // Only conjectures get duels. A duel sees the rule's random choices, so it cannot refute an expectation.
    if (claim.source !== 'user' || isJudgedByMean(claim.subjects[0], settings)) continue;
    for (const problem of PROBLEMS) if (isOpen(claim, problem)) await tryDuel(claim, problem);
  }
  for (const problem of PROBLEMS) {
    await tryInstances(problem);
    onProblemDone();
  }
  for (const claim of claims.filter(isRefuted)) {
    const tally = tallies.get(claim)!;
    tally.witness = await shrunk(claim, tally.witness!, settings);
    // Shrinking can lower the optimum, and so raise the ratio.
    if (tally.worst && tally.witness.ratio! >= tally.worst.ratio!) tally.worst = tally.witness;
  }
  return [...tallies.values()];
}
