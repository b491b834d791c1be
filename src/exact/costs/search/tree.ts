// The tree of a branch-and-bound search on the period LP. Each node has prices that prove a bound for its branch, so
// the tree is a certificate at any moment.
import { rowsOf, type Clique, type PeriodModel, type Rows } from '../lp/model.js';
import type { Start } from '../lp/period-lp.js';
import type { ProvenPrices } from '../lp/proven-prices.js';

/** Either at most so many periods count in a row, or more. The row is a slice or a clique. */
export interface Split {
  readonly row: number | Clique;
  readonly atMost: number;
}

/** One side of a split. */
export interface Branch extends Split {
  readonly isMore: boolean;
}

export class TreeNode {
  /** In ticks: the better of its own prices' bound and the least of its children's. */
  bound: bigint;
  /** The more promising one first. */
  children: TreeNode[] = [];
  /** Where its LP is to start. It is dropped once that is solved. */
  start?: Start;

  /** A child starts with the prices of its parent, which hold in both branches. */
  constructor(
    public prices: ProvenPrices,
    readonly parent?: TreeNode,
    readonly branch?: Branch,
  ) {
    this.bound = prices.bound;
  }

  get branches(): Branch[] {
    return this.parent ? [...this.parent.branches, this.branch!] : [];
  }

  /** The leaf with the least bound. Among equals the search goes depth first. */
  get weakestLeaf(): TreeNode {
    if (this.children.length === 0) return this;
    const [first, second] = this.children;
    return (second.bound < first.bound ? second : first).weakestLeaf;
  }

  offer(prices: ProvenPrices): void {
    if (prices.bound <= this.prices.bound) return;
    this.prices = prices;
    this.raise(prices.bound);
  }

  private raise(bound: bigint): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    const siblings = this.parent?.children.map((child) => child.bound);
    if (siblings) this.parent!.raise(siblings[0] < siblings[1] ? siblings[0] : siblings[1]);
  }
}

/** The rows within some branches. They have the branches' own cliques, and the given ones. */
export function rowsWithin(
  { span }: PeriodModel,
  branches: readonly Branch[],
  cliques: readonly Clique[],
  mostServers: number,
): Rows {
  const ofBranches = branches.flatMap(({ row }) => (typeof row === 'number' ? [] : [row]));
  const rows = rowsOf(span, [...new Set([...cliques, ...ofBranches])], mostServers);
  for (const { row, atMost, isMore } of branches) {
    const at = typeof row === 'number' ? row : span.lengths.length + rows.cliques.indexOf(row);
    if (isMore) rows.least[at] = Math.max(rows.least[at], atMost + 1);
    else rows.most[at] = Math.min(rows.most[at], atMost);
  }
  return rows;
}
