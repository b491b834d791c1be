// The paper's objective: every request runs in its own interval, on as few servers as possible.
import type { Algorithm, RunOptions } from '../algorithms/algorithm.js';
import { BUILT_IN_HEURISTICS } from '../algorithms/built-in.js';
import { colorChecked } from '../algorithms/color.js';
import { check, type ClaimedResult, type Verification } from '../model/checkers/result.js';
import { count } from '../model/errors.js';
import { describeEvidence } from '../model/evidence.js';
import type { Instance } from '../model/instance.js';
import { usageMeter } from '../model/usage.js';
import { factsOf } from '../ratio-bounds/facts.js';
import { SERVER_BOUNDS } from '../ratio-bounds/on-servers.js';
import type { CheckReport, Objective, RunOutcome } from './objective.js';

async function run(algorithm: Algorithm, instance: Instance, options: RunOptions): Promise<RunOutcome> {
  const { colors, passes, assignment, evidence } = await colorChecked(algorithm, instance, options);
  return {
    cost: colors,
    colors,
    passes,
    lower: evidence?.bound,
    evidence: evidence?.kind,
    answer: { assignment, evidence },
  };
}

function describeBound(
  { lowerBound, evidence }: ClaimedResult,
  { colors, certified, timedOut }: Verification & { valid: true },
): string {
  if (lowerBound === undefined) return 'no lower bound is claimed';
  const bound = `lower bound ${lowerBound}`;
  if (!evidence) return `${bound} NOT verified: it comes with no evidence`;
  const source = describeEvidence(evidence);
  if (timedOut) return `${bound} not verified: the time ran out on ${source}; raise --time-limit`;
  if (!certified) return `${bound} NOT verified: it rests on ${source}`;
  return `${bound} verified from ${source}${lowerBound === colors ? ', so the coloring is optimal' : ''}`;
}

function checkResult(instance: Instance, claims: ClaimedResult, timeLimit: number): CheckReport {
  const verification = check(instance, claims, { timeLimit });
  const text = verification.valid
    ? `valid coloring with ${count(verification.colors, 'server')}\n${describeBound(claims, verification)}`
    : `invalid: ${verification.reason}`;
  return { verification, text };
}

export const FEWEST_SERVERS: Objective = {
  name: 'servers',
  answers: 'coloring',
  wording: {
    cost: 'colors',
    goal: 'servers',
    wins: 'uses fewer colors',
    pairNote:
      "A win is fewer colors for the first. The difference is the first one's colors minus the second one's.",
    provedNote: (timeLimit) =>
      `Proved: optima that the method proved itself, in ${timeLimit} s. Certified: those with a certificate. A gap is its colors minus its own lower bound.`,
    refusal: (algorithm) => `${algorithm} is a priority rule; give the entry servers`,
  },
  hasWholeCosts: true,
  bounds: SERVER_BOUNDS,
  usualAlgorithms: BUILT_IN_HEURISTICS,
  takes: ({ kind }) => kind !== 'priority',
  factsOf,
  ratioInstance: (instance) => instance,
  run,
  usageMeter,
  check: checkResult,
  exportModel: async (instance, format) =>
    (await import('../exact/ilp/export.js')).exportModel(instance, format),
};
