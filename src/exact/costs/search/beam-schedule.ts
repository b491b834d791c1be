// When to run a beam search, and how wide. Beams get a share of the work that the LP has had.
import { largest } from '../../../model/arrays.js';
import { metered, type Task } from '../../task.js';
import type { PeriodLp } from '../lp/period-lp.js';
import { searchBeam } from './beam.js';
import { futuresOf } from './futures.js';

const NARROWEST = 30;
/** A beam remembers a choice for each item and place in it, and holds a node for each server and place. */
const MOST_CELLS = 1e7;
/** On a small graph, more places than this for each node would stay empty. */
const WIDTH_PER_NODE = 10;
/** A beam that runs out of turn has a place for so many nodes. */
const NODES_PER_PLACE = 4e4;
/** Beams may run ahead by their share of this work. */
const ADVANCE = 2e6;

export class BeamSchedule {
  /** A factor on the share, for when the gap is mostly the coloring's. */
  urgency = 1;
  private credit = 0;
  private runs = 0;
  private workPerPlace: number;
  private futures?: Int32Array;
  private readonly servers: number;

  constructor(
    private readonly lp: PeriodLp,
    mostServers: number,
    private readonly share: number,
  ) {
    const { need, present, core } = lp.model.horizon;
    // A good coloring seldom has many more servers on than it needs.
    this.servers = Math.min(mostServers, largest(present), 2 * largest(need) + 8);
    this.workPerPlace = core.size * (100 + 15 * largest(need));
  }

  /** Runs a task of the LP, and earns the beams their share of its work. */
  *earning<T>(task: Task<T>): Task<T> {
    const { result, work } = yield* metered(task);
    this.credit += this.urgency * this.share * work;
    return result;
  }

  /**
   * Runs a beam at the LP's point, if enough is earned. At the root it is as wide as that allows. In the tree, where
   * the point keeps changing, the widths go 1, 2, 1, 4, 1, 2, 1, 8 and so on.
   */
  *runIfDue(isAtRoot: boolean): Task<Int32Array | undefined> {
    const { lp, servers } = this;
    const { graph, horizon } = lp.model;
    const affordable = (this.credit + ADVANCE * this.share) / this.workPerPlace;
    const turn = this.runs + 1;
    const wanted = isAtRoot
      ? Math.max(NARROWEST, this.credit / this.workPerPlace)
      : NARROWEST * (turn & -turn);
    const widest = Math.min(MOST_CELLS / (horizon.core.size + 5 * servers), WIDTH_PER_NODE * graph.nodes);
    const width = Math.floor(Math.max(1, Math.min(wanted, widest)));
    return affordable < width ? undefined : yield* this.run(width);
  }

  /** Runs a beam whatever is earned. On a huge graph, where the next is far off, it is wider. */
  *runNow(): Task<Int32Array | undefined> {
    const { graph, horizon } = this.lp.model;
    const wider = Math.floor(Math.min(graph.nodes / NODES_PER_PLACE, MOST_CELLS / horizon.core.size));
    return this.share > 0 ? yield* this.run(Math.max(NARROWEST, wider)) : undefined;
  }

  private *run(width: number): Task<Int32Array | undefined> {
    const { lp, servers } = this;
    this.runs++;
    this.futures ??= futuresOf(lp.model.graph);
    const { result, work } = yield* metered(searchBeam(lp, this.futures, width, servers));
    this.credit -= work;
    if (result) this.workPerPlace = (work - lp.dual.work) / width;
    return result;
  }
}
