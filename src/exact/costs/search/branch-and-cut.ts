// The exact search on one horizon: the period LP, cuts and branching, with beam searches for colorings on the way.
import type { Task } from '../../task.js';
import { CliquePool, type Clique } from '../lp/cliques.js';
import { unitsOf, type PeriodModel } from '../lp/model.js';
import { PeriodLp, type Start } from '../lp/period-lp.js';
import { BeamSchedule } from './beam-schedule.js';
import { Branching } from './branching.js';
import { findCuts } from './cuts.js';
import { colorsOfFlow } from './paths.js';
import { rowsWithin, TreeNode, type BoundTree } from './tree.js';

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
  /** Prices are kept for a certificate until all nodes together have so many numbers. */
  readonly mostKept: number;
}

/** The limits of the climb at each temperature. Cooling ends once smoothing loses less than `loss` times the gap. */
const AT_ROOT = { evaluations: 100, tolerance: 0.005, loss: 0.25 };
const IN_TREE = { evaluations: 40, tolerance: 0.01, loss: 2 };
/** An unfinished search reports the root's bound, so that also loses no more than this part of its value. */
const MOST_ROOT_LOSS = 1e-3;
/** In steps of cost: a smaller gap counts as this. */
const LEAST_GAP = 0.3;
/** In steps of cost: an LP that is this far past closing its node is cooled until it does. */
const LEAST_LEAD = 0.01;
/** The first beam runs at this part of the first temperature. */
const FIRST_BEAM_COOLING = 0.02;
/** With more nodes, beams wait while smoothing loses this part of the value. Until then they seldom beat the first. */
const HUGE_GRAPH = 5e5;
const WARM_LOSS = 0.015;
/** Branching seldom closes a gap above this part of the value, so beams get more work in proportion, up to a limit. */
const CLOSABLE_GAP = 2e-3;
const MOST_URGENCY = 8;
const CUT_ROUNDS = 8;
/** A round of cuts that closes less than this part of the gap is the last. */
const LEAST_CUT_GAIN = 0.03;
/** A round adds at most so many cuts for each item, and entries for each node of the graph. */
const CUTS_PER_ITEM = 0.5;
const CUT_ENTRIES_PER_NODE = 3;
/** The search goes depth first, which takes little memory, once it has made so many times the numbers that it keeps. */
const DEPTH_FIRST_FROM = 2.5;
/** In units for each number of a point: whole prices cannot close a smaller gap. */
const FINEST_GAP = 10;

export class BranchAndCut {
  private readonly root = new TreeNode(undefined);
  private readonly lp: PeriodLp;
  private readonly pool: CliquePool;
  private readonly beams: BeamSchedule;
  private readonly branching: Branching;
  /** One step of cost, in units. */
  private readonly step: number;
  /** The numbers in the points of all nodes so far. */
  private numbers = 0;

  constructor(
    private readonly model: PeriodModel,
    private readonly goal: SearchGoal,
    private readonly settings: SearchSettings,
  ) {
    this.lp = new PeriodLp(model);
    this.pool = new CliquePool(model.horizon, model.graph);
    this.beams = new BeamSchedule(this.lp, goal.mostServers, settings.beamShare);
    this.branching = new Branching(this.lp, this.pool, goal.mostServers);
    this.step = unitsOf(model, model.step);
  }

  *run(): Task {
    const { root, goal, settings, lp, model } = this;
    const first = lp.firstStart();
    // At the first prices a beam simply looks for full servers. That is good long before the LP is solved.
    const cooled = { ...first, temperature: FIRST_BEAM_COOLING * first.temperature };
    lp.restart(rowsWithin(model, [], [], goal.mostServers), cooled);
    this.offer(yield* this.beams.runNow());
    yield* this.solve(root, first, []);
    if (settings.cuts) yield* this.addCuts();
    if (settings.branching) yield* this.branch();
  }

  private *branch(): Task {
    const { root, goal, model } = this;
    let node = root;
    for (;;) {
      if (this.isOpen(node)) yield* this.split(node);
      if (!this.isOpen(root)) break;
      const goesDeep = this.numbers > DEPTH_FIRST_FROM * this.settings.mostKept;
      node = goesDeep ? root.firstLeafBelow(goal.target()) : root.weakestLeaf();
      const { start } = node;
      // This leaf had nothing to split on, so the bound can rise no further.
      if (!start) return;
      node.start = undefined;
      yield* this.solve(node, start, start.cliques);
    }
    // Without its prices the tree is no certificate, so its bound is given only now that it settles the matter.
    if (!this.keepsPrices)
      goal.onBound({ horizon: model.horizon, unitsPerTick: model.unitsPerTick, bound: root.bound });
  }

  private get keepsPrices(): boolean {
    return this.numbers < this.settings.mostKept;
  }

  private offer(colors: Int32Array | undefined): void {
    if (colors) this.goal.onColoring(colors);
  }

  private isOpen(node: TreeNode): boolean {
    return node.bound < this.goal.target();
  }

  /** In units: how far the LP's value is from closing its node. */
  private gap(): number {
    return unitsOf(this.model, this.goal.target()) - this.step - this.lp.estimate;
  }

  /** In units: what smoothing takes off the LP's value. */
  private loss(): number {
    return Math.abs(this.lp.estimate - this.lp.value);
  }

  /** Cools the LP of a node until that closes it, or clearly will not. */
  private *solve(node: TreeNode, start: Start, cliques: readonly Clique[]): Task {
    const { lp, model, goal, beams, step } = this;
    const limits = node.isRoot ? AT_ROOT : IN_TREE;
    lp.restart(rowsWithin(model, node.branches, cliques, goal.mostServers), start);
    while (this.isOpen(node)) {
      yield* beams.earning(lp.cool(goal.target(), limits));
      this.takeBound(node);
      if (Number.isNaN(lp.estimate) || !this.isOpen(node)) continue;
      if (node.isRoot) beams.urgency = this.urgency();
      const isTooWarm = model.graph.nodes > HUGE_GRAPH && this.loss() > WARM_LOSS * Math.abs(lp.value);
      if (!isTooWarm) this.offer(yield* beams.runIfDue(node.isRoot));
      const gap = this.gap();
      const staysOpen =
        gap > -LEAST_LEAD * step && this.loss() < limits.loss * Math.max(gap, LEAST_GAP * step);
      const isPrecise = !node.isRoot || this.loss() < MOST_ROOT_LOSS * Math.abs(lp.value) + LEAST_GAP * step;
      if ((staysOpen && isPrecise) || lp.isCold) return;
    }
  }

  /** Beams are poor while the LP is warm, and a few steps of cost are always worth branching for. */
  private urgency(): number {
    const gap = this.gap();
    if (this.loss() > gap / 10) return 1;
    const closable = Math.max(CLOSABLE_GAP * Math.abs(this.lp.estimate), 5 * this.step);
    return Math.max(1, Math.min(MOST_URGENCY, gap / closable));
  }

  private takeBound(node: TreeNode): void {
    const { root } = this;
    const { horizon, unitsPerTick } = this.model;
    const { proven } = this.lp;
    if (proven.bound <= node.bound) return;
    const before = root.bound;
    node.raise(proven.bound);
    if (!this.keepsPrices) return;
    node.prices = proven;
    if (root.bound > before) this.goal.onBound({ horizon, unitsPerTick, bound: root.bound, root });
  }

  private *addCuts(): Task {
    const { lp, pool, model, root } = this;
    for (let round = 0; round < CUT_ROUNDS && this.isOpen(root); round++) {
      yield* lp.refresh();
      const cuts = yield* this.beams.earning(findCuts(lp.dual));
      const added: Clique[] = [];
      let entries = 0;
      for (const { items } of cuts.slice(0, CUTS_PER_ITEM * model.horizon.core.size)) {
        const clique = pool.cliqueOf(items);
        if (!lp.dual.rows.cliques.includes(clique)) added.push(clique);
        yield pool.workFor(items);
        entries += clique.joining.length;
        if (entries > CUT_ENTRIES_PER_NODE * model.graph.nodes) break;
      }
      if (added.length === 0) return;
      const gap = this.gap();
      const before = lp.estimate;
      yield* this.solve(root, lp.reheated(), [...lp.tightCliques(), ...added]);
      if (lp.estimate - before < LEAST_CUT_GAIN * gap) return;
    }
  }

  private *split(node: TreeNode): Task {
    const { lp } = this;
    const isTooFine = lp.isCold && this.gap() < FINEST_GAP * lp.point.length;
    const trials = yield* this.beams.earning(this.branching.split(node.branches, isTooFine));
    if (trials.length === 0) {
      // With nothing to split on, the LP's solution is a coloring, but for which periods join where they touch.
      this.offer(colorsOfFlow(lp.dual));
      this.offer(yield* this.beams.runNow());
    }
    for (const { branch, start } of trials) {
      node.children.push(new TreeNode(start, node, branch));
      this.numbers += start.point.length;
    }
  }
}
