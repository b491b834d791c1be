// `check` on a result for busy time or fire-ups, with what it found in words.
import type { CostClaims } from '../model/checkers/cost-result.js';
import { check } from '../model/checkers/result.js';
import { describeCostEvidence } from '../model/cost-evidence.js';
import { describeCost } from '../model/cost-words.js';
import type { Costing } from '../model/costs.js';
import { compareExact } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import { describeBound } from './check-report.js';
import type { CheckReport } from './objective.js';

export function checkCostResult(
  instance: Instance,
  costing: Costing,
  claims: CostClaims,
  timeLimit: number,
): CheckReport {
  const verification = check(instance, claims, { ...costing, timeLimit });
  if (!verification.valid) return { verification, text: `invalid: ${verification.reason}` };
  const { assignment, lowerBound, evidence, repacking } = claims;
  const isReached = lowerBound !== undefined && compareExact(lowerBound, verification.cost) === 0;
  const source = evidence && describeCostEvidence(evidence);
  const lines = [
    `valid coloring with ${describeCost(instance, assignment, costing)}`,
    describeBound({ lowerBound, source, isReached }, verification),
  ];
  if (repacking) lines.push('the optimum with repacking is not verified: it has no certificate');
  return { verification, text: lines.join('\n') };
}
