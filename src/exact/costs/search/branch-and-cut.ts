// The exact search on one span: the period LP, cuts and branching, with beam searches for colorings on the way.
import type { Task } from '../../task.js';
import { CliquePool, type Clique } from '../lp/cliques.js';
import { unitsOf, type PeriodModel } from '../lp/model.js';
import { PeriodLp, type Start } from '../lp/period-lp.js';
import { Branching } from './branching.js';
import { BeamSchedule } from './colorings.js';
import { findCuts } from './cuts.js';
import { rowsWithin, TreeNode, type BoundTree } from './tree.js';
import { debug, tune } from '../tune.js';

export interface SearchGoal {
  readonly mostServers: number;
  /** In ticks: a bound that reaches this ends the search. It may only fall. */
  target(): bigint;
  onColoring(colors: Int32Array): void;
  onBound(tree: BoundTree): void;
}

export interface SearchSettings {
  /** The work for beams, as a part of the LP's. */
  readonly beamShare: number;
  readonly cuts: boolean;
  readonly branching: boolean;
}

/** For each temperature: the most evaluations, the gradient that is small enough, and the part of the gap that smoothing may lose in the end. */
const AT_ROOT = { evaluations: tune('IT0', 100), tolerance: tune('TOL0', 0.005), loss: tune('Q0', 0.25) };
const IN_TREE = { evaluations: tune('IT', 40), tolerance: tune('TOL', 0.01), loss: tune('Q', 1) };
/** The root's bound is what an unfinished search reports, so it also loses no more than this part of its value. */
const MOST_ROOT_LOSS = tune('FINE', 1e-3);
/** In steps of cost: a smaller gap counts as this, and an LP must pass the last value to beat by that. */
const LEAST_GAP = tune('MG', 0.3);
const LEAST_LEAD = 0.01;
const CUT_ROUNDS = tune('CR0', 8);
const CUT_ROUNDS_TREE = tune('CR', 0);
/** A round of cuts that closes less than this part of the gap is the last. */
const LEAST_CUT_GAIN = tune('CG', 0.04);
/** No more cuts are added once all have this many entries for each node of the graph. */
const CUT_ENTRIES_PER_NODE = tune('CE', 10);
/** Numbers in all nodes: beyond the first limit prices are no longer kept, and beyond the second the search goes depth first. */
const MOST_KEPT = 4e6;
const MOST_WAITING = 1e7;

export class BranchAndCut {
  private readonly root: TreeNode;
  private readonly lp: PeriodLp;
  private readonly pool: CliquePool;
  private readonly beams: BeamSchedule;
  private readonly branching: Branching;
  /** One step of cost, in units. */
  private readonly step: number;
  /** The numbers of all points so far. */
  private numbers = 0;
  private nodes = 0;

  constructor(
    private readonly model: PeriodModel,
    private readonly goal: SearchGoal,
    private readonly settings: SearchSettings,
  ) {
    this.lp = new PeriodLp(model);
    this.pool = new CliquePool(model.span, model.graph);
    this.beams = new BeamSchedule(this.lp, goal.mostServers, settings.beamShare);
    this.branching = new Branching(this.lp, this.pool, goal.mostServers);
    this.root = new TreeNode(undefined);
    this.step = unitsOf(model, model.step);
  }

  *run(): Task {
    const { root, goal, settings } = this;
    const first = this.lp.firstStart();
    // At the first prices, and cold, a beam looks for full servers. That is good long before the LP is solved.
    this.lp.restart(rowsWithin(this.model, [], [], goal.mostServers), { ...first, temperature: first.temperature / 50 });
    this.offer(yield* this.beams.runNarrowest());
    yield* this.solve(root, first, []);
    if (settings.cuts) yield* this.addCuts(root);
    let node = root;
    while (settings.branching) {
      if (this.isOpen(node)) yield* this.split(node);
      if (!this.isOpen(root)) break;
      node = this.numbers < MOST_WAITING ? root.weakestLeaf() : root.firstLeafBelow(goal.target());
      const { start } = node;
      // This leaf had nothing to split on, so the bound can rise no further.
      if (!start) { debug('stuck'); return; }
      node.start = undefined;
      yield* this.solve(node, start, start.cliques);
      if (settings.cuts) yield* this.addCuts(node);
      if (++this.nodes % 50 === 0 || !this.isOpen(root)) debug('n', this.model.span.core.size, 'cap', goal.mostServers, 'nodes', this.nodes, 'depth', node.branches.length, root.bound, goal.target(), 'cl', this.lp.dual.rows.cliques.length);
    }
    const { span, unitsPerTick } = this.model;
    if (!this.keepsPrices) goal.onBound({ span, unitsPerTick, bound: root.bound });
  }

  private get keepsPrices(): boolean {
    return this.numbers < MOST_KEPT;
  }

  private offer(colors: Int32Array | undefined): void {
    const before = this.goal.target();
    if (colors) this.goal.onColoring(colors);
    if (this.goal.target() < before) debug('beam', this.goal.target(), this.nodes);
  }

  private isOpen(node: TreeNode): boolean {
    return node.bound < this.goal.target();
  }

  /** In units: how far the LP's value is from closing its node. */
  private gap(): number {
    return unitsOf(this.model, this.goal.target()) - this.step - this.lp.estimate;
  }

  /** Cools the LP of a node until that closes it, or clearly will not. */
  private *solve(node: TreeNode, start: Start, cliques: readonly Clique[]): Task {
    const { lp, model, goal, beams, step } = this;
    const usual = node.isRoot ? AT_ROOT : IN_TREE;
    lp.restart(rowsWithin(model, node.branches, cliques, goal.mostServers), start);
    while (this.isOpen(node)) {
      yield* beams.earning(lp.cool(goal.target(), usual));
      this.takeBound(node);
      if (node.isRoot && cliques.length === 0) debug('T', lp.temperature, lp.value, lp.estimate, node.bound, goal.target());
      if (Number.isNaN(lp.estimate) || !this.isOpen(node)) continue;
      if (node.isRoot) beams.urgency = Math.max(1, Math.min(tune('UM', 8), this.gap() / Math.max(tune('UG', 2e-3) * Math.abs(lp.estimate), 5 * step)));
      if (Math.abs(lp.estimate - lp.value) > tune('UL', 0.1) * this.gap()) beams.urgency = 1;
      this.offer(yield* beams.runIfDue(node.isRoot));
      const loss = Math.abs(lp.estimate - lp.value);
      const gap = this.gap();
      const staysOpen = gap > -LEAST_LEAD * step && loss < usual.loss * Math.max(gap, LEAST_GAP * step);
      const isPrecise = !node.isRoot || loss < MOST_ROOT_LOSS * Math.abs(lp.value) + LEAST_GAP * step;
      if ((staysOpen && isPrecise) || lp.isCold) return;
    }
  }

  private takeBound(node: TreeNode): void {
    const { root, model } = this;
    const { proven } = this.lp;
    if (proven.bound <= node.bound) return;
    const before = root.bound;
    node.raise(proven.bound);
    if (!this.keepsPrices) return;
    node.prices = proven;
    if (root.bound > before)
      this.goal.onBound({ span: model.span, unitsPerTick: model.unitsPerTick, bound: root.bound, root });
  }

  private *addCuts(node: TreeNode): Task {
    const { lp, pool, model } = this;
    for (let round = 0; round < (node.isRoot ? CUT_ROUNDS : CUT_ROUNDS_TREE) && this.isOpen(node); round++) {
      yield* lp.refresh();
      const cuts = yield* this.beams.earning(findCuts(lp.dual));
      const added: Clique[] = [];
      for (const { items } of cuts.slice(0, model.span.core.size / tune('CN', 2))) {
        if (pool.size > CUT_ENTRIES_PER_NODE * model.graph.nodes * (round + 1)) break;
        const clique = pool.cliqueOf(items);
        if (!lp.dual.rows.cliques.includes(clique)) added.push(clique);
        yield pool.workFor(items);
      }
      if (added.length === 0) return;
      const gap = this.gap();
      const before = lp.estimate;
      yield* this.solve(node, lp.reheated(), [...lp.tightCliques(), ...added]);
      if (node.isRoot) debug('cuts', added.length, lp.dual.rows.cliques.length, lp.estimate, node.bound, pool.size);
      if (lp.estimate - before < LEAST_CUT_GAIN * gap) return;
    }
  }

  private *split(node: TreeNode): Task {
    const { lp } = this;
    const isTooFine = lp.isCold && this.gap() < 10 * lp.point.length;
    const trials = yield* this.beams.earning(this.branching.split(node.branches, isTooFine));
    if (trials.length === 0) this.offer(yield* this.beams.runNarrowest());
    for (const { branch, start } of trials) {
      node.children.push(new TreeNode(start, node, branch));
      this.numbers += start.point.length;
    }
  }
}
