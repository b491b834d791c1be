// With fire-ups, the servers have a cost of their own, and more of them can save fire-ups. So the search has a case
// for each number of servers that could be best, and a last one for any larger number. Busy time has only the last.
import type { BoundTree } from './search/tree.js';
import type { CostStretch } from './stretch.js';

/** A bound on a stretch, in ticks. It has one tree for the whole, or one for each of some windows. */
export interface Proof {
  readonly bound: bigint;
  readonly trees: readonly BoundTree[];
}

export class Case {
  private readonly proofs = new Map<CostStretch, Proof>();

  /** What is proven for the `wider` case, which has no limit, holds in this one too. */
  constructor(
    public leastServers: number,
    readonly mostServers: number,
    private readonly wider?: Case,
  ) {}

  /** The best one, if it shows more than the needs do. */
  proofOf(stretch: CostStretch): Proof | undefined {
    const other = this.wider?.proofOf(stretch);
    const own = this.proofs.get(stretch);
    return own && own.bound > (other?.bound ?? stretch.costOfNeeds) ? own : other;
  }

  /** In ticks. */
  boundOn(stretch: CostStretch): bigint {
    return this.proofOf(stretch)?.bound ?? stretch.costOfNeeds;
  }

  offer(stretch: CostStretch, proof: Proof): void {
    if (proof.bound > this.boundOn(stretch)) this.proofs.set(stretch, proof);
  }
}
