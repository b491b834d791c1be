// The tree of a branch-and-bound search on the period LP. Each node has prices that prove a bound for its branch, so
// the tree is a certificate at any moment.
import type { Clique } from '../lp/cliques.js';
import { rowsOf, type PeriodModel, type Rows } from '../lp/model.js';
import type { Start } from '../lp/period-lp.js';
import type { ProvenPrices } from '../lp/proven-prices.js';

/** At most so many periods count in a row, or with `isMore`, more do. The row is a slice or a clique. */
export interface Branch {
  readonly row: number | Clique;
  readonly atMost: number;
  readonly isMore: boolean;
}

/** A bound on a horizon, in ticks, and the tree that proves it. It leaves out the graph, which is large. */
export interface BoundTree extends Pick<PeriodModel, 'horizon' | 'unitsPerTick'> {
  readonly bound: bigint;
  /** Undefined if the tree was too large to keep. */
  readonly root?: TreeNode;
}

export class TreeNode {
  /** In ticks: the better of its own prices' bound and the lesser of its children's. */
  bound: bigint;
  /** A child starts with the prices of its parent, which hold in both branches. */
  prices?: ProvenPrices;
  /** None or two, the more promising one first. */
  readonly children: TreeNode[] = [];

  constructor(
    /** Where its LP is to start. It is dropped once that is solved. */
    public start: Start | undefined,
    private readonly parent?: TreeNode,
    readonly branch?: Branch,
  ) {
    this.bound = parent?.bound ?? 0n;
    this.prices = parent?.prices;
  }

  get isRoot(): boolean {
    return this.parent === undefined;
  }

  /** From the root to this node. */
  get branches(): Branch[] {
    return this.parent ? [...this.parent.branches, this.branch!] : [];
  }

  /** The leaf with the least bound. Among equals the search goes depth first. */
  weakestLeaf(): TreeNode {
    if (this.children.length === 0) return this;
    const [first, second] = this.children;
    return (second.bound < first.bound ? second : first).weakestLeaf();
  }

  /** In depth-first order. This node's bound must be below the target. */
  firstLeafBelow(target: bigint): TreeNode {
    return this.children.find(({ bound }) => bound < target)?.firstLeafBelow(target) ?? this;
  }

  raise(bound: bigint): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    if (!this.parent) return;
    const [first, second] = this.parent.children;
    this.parent.raise(first.bound < second.bound ? first.bound : second.bound);
  }
}

/** The rows within some branches. They have the branches' own cliques, and the given ones. */
export function rowsWithin(
  { horizon }: PeriodModel,
  branches: readonly Branch[],
  cliques: readonly Clique[],
  mostServers: number,
): Rows {
  const ofBranches = branches.flatMap(({ row }) => (typeof row === 'number' ? [] : [row]));
  const rows = rowsOf(horizon, [...new Set([...cliques, ...ofBranches])], mostServers);
  for (const { row, atMost, isMore } of branches) {
    const at = typeof row === 'number' ? row : horizon.lengths.length + rows.cliques.indexOf(row);
    if (isMore) rows.least[at] = Math.max(rows.least[at], atMost + 1);
    else rows.most[at] = Math.min(rows.most[at], atMost);
  }
  return rows;
}
