// The exact search on one span: the period LP, cuts, and branching, with beam searches for colorings on the way.
import { largest } from '../../../model/arrays.js';
import { metered, type Task } from '../../task.js';
import { joiningNodes } from '../lp/graph.js';
import { unitsOf, type Clique, type PeriodModel } from '../lp/model.js';
import { PeriodLp, type Start } from '../lp/period-lp.js';
import { withoutPrices } from '../lp/proven-prices.js';
import { NeedMeter } from '../need.js';
import { futuresOf, searchBeam } from './beam.js';
import { findCuts } from './cuts.js';
import { fractionalPairs, fractionalSlices, sliceAboveLeast, type Candidate } from './splits.js';
import { rowsWithin, TreeNode, type Branch } from './tree.js';
import { debug, tune } from '../tune.js';

export interface SearchGoal {
  readonly mostServers: number;
  /** In ticks: a bound that reaches this ends the search. It may only fall. */
  target(): bigint;
  offer(colors: Int32Array): void;
}

const AT_ROOT = { evaluations: tune('IT0', 100), tolerance: tune('TOL0', 0.005) };
const IN_TREE = { evaluations: tune('IT', 40), tolerance: tune('TOL', 0.01) };
const TRIAL = { evaluations: tune('SI', 12), tolerance: tune('TOL', 0.01), enough: Infinity };
const REHEAT = tune('UP', 4);
const LOSS_ROOT = tune('Q0', 0.25);
const LOSS = tune('Q', 1);
const TRIALS = tune('SB', 6);
const CUT_ROUNDS = tune('CR0', 8);
const CUT_ROUNDS_TREE = tune('CR', 0);
const BEAM_SHARE = tune('BS', 0.3);
const BEAM_FIRST = tune('BW', 30);
const STAGE_WORK = tune('SW', 6e8);

export class BranchAndCut {
  readonly root: TreeNode;
  private readonly lp: PeriodLp;
  private readonly cliques = new Map<string, Clique>();
  private futures?: Int32Array;
  private beams = 0;
  private beamCredit = 0;
  private beamWorkPerWidth: number;
  private readonly gains = new Map<string, [number, number, number]>();
  private nodes = 0;

  constructor(
    private readonly model: PeriodModel,
    private readonly goal: SearchGoal,
  ) {
    this.lp = new PeriodLp(model);
    this.lp.restart(rowsWithin(model, [], [], goal.mostServers), this.lp.coldStart());
    this.root = new TreeNode(withoutPrices(this.lp.dual));
    this.root.start = this.lp.warmStart();
    this.beamWorkPerWidth = model.span.core.size * (100 + 15 * largest(model.span.need));
  }

  *run(): Task {
    const { root, goal } = this;
    while (root.bound < goal.target()) {
      const node = root.weakestLeaf;
      if (!node.start) { debug('stuck'); return; }
      yield* this.expand(node, node.start);
      if (this.nodes++ % 50 === 0 || root.bound >= goal.target()) debug('n', this.model.span.core.size, 'cap', goal.mostServers, 'nodes', this.nodes, 'depth', node.branches.length, root.bound, goal.target(), 'cl', this.lp.dual.rows.cliques.length, 'beams', this.beams);
    }
  }

  *boundWithoutCuts(): Task {
    yield* this.solve(this.root, this.root.start!, []);
    yield 0;
  }

  private *expand(node: TreeNode, start: Start): Task {
    const { lp } = this;
    node.start = undefined;
    yield* this.solve(node, start, start.cliques);
    const rounds = node.parent ? CUT_ROUNDS_TREE : CUT_ROUNDS;
    for (let round = 0; round < rounds && this.isOpen(node); round++) {
      lp.refresh();
      const cuts = yield* this.earning(findCuts(lp.dual));
      const known = new Set(lp.dual.rows.cliques);
      const added = cuts.slice(0, this.model.span.core.size / tune('CN', 2)).map(({ items }) => this.cliqueOf(items)).filter((c) => !known.has(c));
      if (added.length === 0) break;
      const before = lp.estimate;
      const gap = this.gap();
      yield* this.solve(node, this.reheated(), [...this.tightCliques(), ...added]);
      if (!node.parent) debug('cuts', added.length, lp.dual.rows.cliques.length, lp.estimate, node.bound);
      if (lp.estimate - before < tune('CG', 0.04) * gap) break;
    }
    if (this.isOpen(node)) yield* this.split(node);
  }

  private isOpen(node: TreeNode): boolean {
    return node.bound < this.goal.target();
  }

  /** In units: how far the LP's value is from closing the node. */
  private gap(): number {
    return unitsOf(this.model, this.goal.target() - this.model.step) - this.lp.estimate;
  }

  private reheated(): Start {
    return { ...this.lp.warmStart(), temperature: REHEAT * this.lp.temperature };
  }

  private tightCliques(): Clique[] {
    const { point, dual, temperature } = this.lp;
    const first = point.length - dual.rows.cliques.length;
    return dual.rows.cliques.filter((_, at) => point[first + at] > tune('KT', 0.3) * temperature);
  }

  private *solve(node: TreeNode, start: Start, cliques: readonly Clique[]): Task {
    const { lp, model, goal } = this;
    lp.restart(rowsWithin(model, node.branches, cliques, goal.mostServers), start);
    node.offer(lp.proven);
    const step = unitsOf(model, model.step);
    const limits = node.parent ? IN_TREE : { ...AT_ROOT, evaluations: Math.max(15, Math.min(AT_ROOT.evaluations, STAGE_WORK / lp.dual.work)) };
    while (this.isOpen(node)) {
      yield* this.earning(lp.cool(goal.target(), limits));
      node.offer(lp.proven);
      if (!node.parent && cliques.length === 0) debug('T', lp.temperature, lp.value, lp.estimate, lp.residual.toFixed(3), node.bound, goal.target());
      if (Number.isNaN(lp.estimate)) continue;
      if (this.isOpen(node)) yield* this.searchBeams();
      const loss = lp.estimate - lp.value;
      const gap = this.gap();
      const mayClose = gap < -0.01 * step;
      const isClear = !mayClose && Math.abs(loss) < (node.parent ? LOSS : LOSS_ROOT) * Math.max(gap, tune('MG', 0.3) * step);
      if (isClear || lp.temperature < 1) return;
    }
  }

  private *earning<T>(task: Task<T>): Task<T> {
    const { result, work } = yield* metered(task);
    this.beamCredit += BEAM_SHARE * work;
    return result;
  }

  private *searchBeams(): Task {
    const { model, goal, lp } = this;
    // Widths run 1, 2, 1, 4, 1, 2, 1, 8, ...
    const turn = this.beams + 1;
    const width = Math.min(BEAM_FIRST * (turn & -turn) ** tune('BP', 1), 1e7 / model.span.core.size) | 0;
    if (this.beamCredit < (this.beams < tune('BF', 0) ? 0 : width * this.beamWorkPerWidth)) return;
    this.beams++;
    this.futures ??= futuresOf(model.graph);
    const servers = Math.min(goal.mostServers, largest(model.span.present), 2 * largest(model.span.need) + 2);
    const { result, work } = yield* metered(searchBeam(lp, this.futures, width, servers));
    this.beamCredit -= work;
    const before = goal.target();
    if (result) goal.offer(result);
    if (goal.target() < before) debug('beam', width, goal.target(), 'at node', this.nodes, 'T', lp.temperature);
  }

  private cliqueOf(items: readonly number[]): Clique {
    const key = items.join();
    if (!this.cliques.has(key)) {
      const meter = new NeedMeter(this.model.span.core);
      for (const item of items) meter.add(item);
      this.cliques.set(key, { items, need: meter.need, joining: joiningNodes(this.model.graph, items) });
    }
    return this.cliques.get(key)!;
  }

  private *split(node: TreeNode): Task {
    const { lp, model, goal } = this;
    lp.refresh();
    const byPromise = (list: Candidate[]) => list.sort((a, b) => b.promise - a.promise);
    const { branches } = node;
    const isFree = ({ row }: Candidate): boolean => {
      const clique = typeof row === 'number' ? undefined : this.cliques.get(row.join());
      return !clique || (clique.need < 2 && !branches.some((branch) => branch.row === clique));
    };
    const slices = byPromise(fractionalSlices(lp.dual));
    const pairs = byPromise((yield* this.earning(fractionalPairs(lp.dual))).filter(isFree));
    const isTooFine = lp.temperature < 1 && this.gap() < 10 * lp.point.length;
    let candidates = isTooFine ? sliceAboveLeast(lp.dual) : [];
    const keyOf = ({ row, atMost }: Candidate): string => `${row} ${typeof row} ${atMost}`;
    if (candidates.length === 0) {
      const all = [...slices, ...pairs];
      const scoreOf = (c: Candidate): number => { const g = this.gains.get(keyOf(c))!; return (g[0] / g[2]) * c.excess * (g[1] / g[2]) * (1 - c.excess); };
      const known = all.filter((c) => this.gains.has(keyOf(c))).sort((a, b) => scoreOf(b) - scoreOf(a));
      const fresh = (list: Candidate[], count: number) => list.filter((c) => !this.gains.has(keyOf(c))).slice(0, count);
      const depthFactor = 1 + tune('DF', 3) / (1 + branches.length);
      candidates = [...known.slice(0, tune('SK', 3)), ...fresh(slices, depthFactor * tune('SS', 2)), ...fresh(pairs, depthFactor * tune('SP', 1))];
      if (candidates.length === 0) candidates = all.slice(0, 1);
    }
    if (candidates.length === 0) candidates = sliceAboveLeast(lp.dual);
    if (candidates.length === 0) return;

    const cliques = this.tightCliques();
    const trialStart = { ...lp.warmStart(), temperature: lp.temperature * tune('UT', 4) };
    const finalTemperature = lp.temperature;
    lp.restart(rowsWithin(model, branches, cliques, goal.mostServers), trialStart);
    const base = yield* this.earning(lp.climb({ ...IN_TREE, enough: Infinity }));
    const start = lp.warmStart();
    let best: { score: number; sides: { branch: Branch; start: Start; gain: number }[] } | undefined;
    for (const candidate of candidates) {
      const row = typeof candidate.row === 'number' ? candidate.row : this.cliqueOf(candidate.row);
      const sides = [];
      for (const isMore of [false, true]) {
        const branch = { row, atMost: candidate.atMost, isMore };
        lp.restart(rowsWithin(model, [...branches, branch], cliques, goal.mostServers), start);
        const { value } = yield* this.earning(lp.climb(TRIAL));
        sides.push({ branch, start: { ...lp.warmStart(), temperature: REHEAT * finalTemperature }, gain: Math.max(value - base.value, 0.01 * start.temperature) });
      }
      const gains = this.gains.get(keyOf(candidate)) ?? [0, 0, 0];
      this.gains.set(keyOf(candidate), [gains[0] + sides[0].gain / candidate.excess, gains[1] + sides[1].gain / Math.max(0.01, 1 - candidate.excess), gains[2] + 1]);
      const score = sides[0].gain * sides[1].gain;
      if (!best || score > best.score) best = { score, sides };
    }
    void TRIALS;
    for (const { branch, start } of best!.sides.sort((a, b) => a.gain - b.gain)) {
      const child = new TreeNode(node.prices, node, branch);
      child.start = start;
      node.children.push(child);
    }
  }
}
