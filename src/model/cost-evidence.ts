// Why a lower bound on busy time or on the cost with fire-ups holds. docs/proofs/costs.md has the arguments.
import type { Exact } from './exact-number.js';

/** Why a lower bound on a cost holds: a certificate that `check` verifies, or the word of a solver. */
export type CostEvidence = CostCertificate | UncertifiedCostBound;

/** Evidence for a cost that `check` verifies exactly. */
export interface CostCertificate {
  readonly kind: 'busy-periods';
  /** No coloring costs less. */
  readonly bound: Exact;
}

/** A bound on a cost with no certificate, which `check` cannot verify. */
interface UncertifiedCostBound {
  /** It rests on a search whose tree was too large to keep, or on the word of an ILP back end. */
  readonly kind: 'exhausted-search' | 'backend';
  /** No coloring costs less. */
  readonly bound: Exact;
  /** The name of the search or the back end. */
  readonly by: string;
}

export function describeCostEvidence(evidence: CostEvidence): string {
  return `a ${evidence.kind} certificate`;
}
