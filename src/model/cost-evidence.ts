// Why a lower bound on busy time or on the cost with fire-ups holds. docs/proofs/costs.md has the arguments.
import { count } from './errors.js';
import { describeEvidence, type Certificate } from './evidence.js';
import type { Exact } from './exact-number.js';

/** Why a lower bound on a cost holds: a certificate that `check` verifies, or the word of a solver. */
export type CostEvidence = CostCertificate | UncertifiedCostBound;

/** Evidence for a cost that `check` verifies exactly. */
export interface CostCertificate {
  /** It bounds the busy periods of any coloring. */
  readonly kind: 'busy-periods';
  /** No coloring costs less. */
  readonly bound: Exact;
  /** Each shows that some requests need so many servers. If they all overlap, they need them throughout that time. */
  readonly servers: readonly Certificate[];
  /** By the number of servers, in ascending order. The last has no limit. Busy time has only that one. */
  readonly cases: readonly ServerCase[];
}

/** What is proven of the colorings that have more servers than the case before allows. */
export interface ServerCase {
  /** They have at most so many. */
  readonly mostServers?: number;
  /** In order of time. Outside them, the bound is what the load of each slice shows. */
  readonly windows: readonly WindowProof[];
}

/** A bound on the busy time, or on the fire-ups, from one instant to another. */
export interface WindowProof {
  /** The start or end of some request. */
  readonly from: Exact;
  /** A later one. */
  readonly to: Exact;
  /** All that are present in between, by their positions in the instance, counted from 1. */
  readonly requests: readonly number[];
  /** So many units of price make one unit of time, or one fire-up. */
  readonly scale: Exact;
  /** Sets of simultaneous requests, by their positions. */
  readonly cliques: readonly (readonly number[])[];
  /** In preorder. A split is followed by the branch with at most so many busy periods, and then by that with more. */
  readonly tree: readonly (CountSplit | PeriodPrices)[];
}

/** Splits by a number of busy periods. */
export type CountSplit = {
  /** The first branch has at most so many. */
  readonly atMost: number;
} & (
  | {
      /** Those in this slice of the window, counted from 0. */
      readonly slice: number;
    }
  | {
      /** Those with a request of this clique, counted from 0. */
      readonly clique: number;
    }
);

/** A leaf: whole numbers at which no busy period is worth more than it is charged. */
export interface PeriodPrices {
  /** One for each of the window's requests. */
  readonly prices: readonly number[];
  /** One for each of its slices. */
  readonly charges: readonly number[];
  /** Cliques with their charges. Any other has none. */
  readonly cliqueCharges: readonly (readonly [clique: number, charge: number])[];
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
  if (evidence.kind !== 'busy-periods') return describeEvidence({ ...evidence, bound: 0 });
  const windows = evidence.cases.flatMap((own) => own.windows);
  const nodes = windows.reduce((total, { tree }) => total + tree.length, 0);
  if (nodes > 0) return `a busy-periods certificate with ${count(nodes, 'node')}`;
  return 'a busy-periods certificate on the servers that each instant needs';
}
