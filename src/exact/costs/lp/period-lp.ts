// Solves the period LP by following the smoothed dual's optimum while the temperature is halved, again and again.
import { sum } from '../../../model/arrays.js';
import type { Task } from '../../task.js';
import { Ascent, rootMeanSquare, ROUGH_TOLERANCE, type AscentLimits } from './ascent.js';
import type { Clique } from './cliques.js';
import { unitsOf, type PeriodModel, type Rows } from './model.js';
import { Preconditioner } from './preconditioner.js';
import { provePrices, withoutPrices, type ProvenPrices } from './proven-prices.js';
import { SmoothedDual } from './smoothed-dual.js';
import { thinnedGraph } from './thinning.js';

/** As a part of what an item typically costs: its share of its slices, and an opening. */
const FIRST_TEMPERATURE = 0.07;
/** After a change of the rows, the temperature is raised by this factor. */
const REHEATING = 8;
/** In temperatures: a clique with less credit is not tight. */
const LEAST_CREDIT = 0.1;
/** A graph with more nodes is thinned. */
const LARGE_GRAPH = 5e4;
/** In units: what the value may lose for each number of the point that is made whole. */
const ROUNDING_LOSS = 4;

/** A point of the dual, as a start for an LP that may have other cliques. */
export interface Start {
  readonly point: Float64Array;
  readonly cliques: readonly Clique[];
  readonly temperature: number;
}

export class PeriodLp {
  readonly dual: SmoothedDual;
  point = new Float64Array();
  temperature = 0;
  /** The best since the last `restart`. `cool` sets it. */
  proven!: ProvenPrices;
  /** In units: the smoothed value, and where it tends as the temperature falls. That is NaN at the first temperature. */
  value = NaN;
  estimate = NaN;
  private readonly preconditioner: Preconditioner;
  private readonly ascent: Ascent;
  /** The optimum at twice the temperature. */
  private warmer?: Float64Array;

  constructor(readonly model: PeriodModel) {
    this.dual = new SmoothedDual(model);
    this.preconditioner = new Preconditioner(this.dual);
    this.ascent = new Ascent(this.dual, this.preconditioner);
  }

  /** Prices are whole, so to cool further would gain nothing. */
  get isCold(): boolean {
    return this.temperature < 1;
  }

  /** Each item pays for its share of its slices. */
  firstStart(): Start {
    const { lengths, time, horizon, opening } = this.model;
    const { shares } = this.preconditioner;
    const point = new Float64Array(shares.length + lengths.length);
    point.set(shares.map((share, item) => share * (time[horizon.to[item]] - time[horizon.from[item]])));
    const typical = Math.max(sum(point), time[lengths.length]) / shares.length + opening;
    return { point, cliques: [], temperature: FIRST_TEMPERATURE * typical };
  }

  /** The present point. */
  warmStart(): Start {
    return { point: this.point.slice(), cliques: this.dual.rows.cliques, temperature: this.temperature };
  }

  /** The present point, at a temperature from which it can move to the optimum of other rows. */
  reheated(): Start {
    return { ...this.warmStart(), temperature: REHEATING * this.temperature };
  }

  /** The cliques whose rows hold the solution back. */
  tightCliques(): Clique[] {
    const { cliques } = this.dual.rows;
    const credits = this.point.subarray(this.point.length - cliques.length);
    return cliques.filter((_, at) => credits[at] > LEAST_CREDIT * this.temperature);
  }

  restart(rows: Rows, start: Start): void {
    const beforeCliques = start.point.length - start.cliques.length;
    const creditOf = new Map(start.cliques.map((clique, at) => [clique, start.point[beforeCliques + at]]));
    const credits = rows.cliques.map((clique) => creditOf.get(clique) ?? 0);
    this.point = new Float64Array(beforeCliques + credits.length);
    this.point.set(start.point.subarray(0, beforeCliques));
    this.point.set(credits, beforeCliques);
    this.dual.setRows(rows);
    this.temperature = start.temperature;
    this.warmer = undefined;
    this.value = NaN;
  }

  /** Climbs at the present temperature, and proves nothing. Returns the smoothed value. */
  climb(limits: AscentLimits): Task<number> {
    return this.ascent.climb(this.point, this.temperature, limits);
  }

  /** Solves at the first temperature, or at half the last. It may stop early once it proves `target` ticks. */
  *cool(target: bigint, limits: AscentLimits): Task {
    const { point, model, dual } = this;
    const enough = unitsOf(model, target - model.step) + ROUNDING_LOSS * point.length;
    const warmerValue = this.value;
    if (Number.isNaN(warmerValue)) {
      this.proven = withoutPrices(dual);
      this.value = yield* this.climb({ ...limits, enough });
    } else {
      this.value = yield* this.climbCooler({ ...limits, enough });
    }
    this.estimate = 2 * this.value - warmerValue;
    this.prove(this.value >= enough ? point : this.withoutNoise(point));
    if (this.warmer && this.proven.bound < target) this.prove(this.withoutNoise(this.extrapolated(1)));
    yield dual.work + 400 * point.length;
  }

  /** Evaluates the dual at the point again, since a proof overwrites its worths. Returns the size of the gradient. */
  *refresh(): Task<number> {
    const gradient = new Float64Array(this.point.length);
    this.dual.evaluate(this.point, this.temperature, gradient);
    yield this.dual.work;
    return rootMeanSquare(gradient);
  }

  private *climbCooler(limits: AscentLimits): Task<number> {
    const { point, dual } = this;
    const thinned = yield* this.thinned();
    // At low temperatures the optimum moves along a line.
    const ahead = this.extrapolated(0.5);
    this.warmer = point.slice();
    point.set(ahead);
    this.temperature /= 2;
    if (!thinned) return yield* this.climb(limits);
    thinned.restart(dual.rows, this.warmStart());
    const value = yield* thinned.climb(limits);
    point.set(thinned.point);
    dual.counts.set(thinned.dual.counts);
    return value;
  }

  /** The LP on the nodes that the present point uses. It has no cliques, whose nodes are those of the whole graph. */
  private *thinned(): Task<PeriodLp | undefined> {
    const { model, dual } = this;
    if (model.graph.nodes < LARGE_GRAPH || dual.rows.cliques.length > 0) return undefined;
    const residual = yield* this.refresh();
    // Far from the top, the nodes that are used now may not be enough.
    if (residual > 2 * ROUGH_TOLERANCE) return undefined;
    const graph = thinnedGraph(dual);
    yield dual.work;
    return graph && new PeriodLp({ ...model, graph });
  }

  private extrapolated(part: number): Float64Array {
    const { point, warmer = point } = this;
    return point.map((own, at) => own + part * (own - warmer[at]));
  }

  /** A credit below zero counts at its row's most. Where the count is far from that, it comes of the smoothing alone. */
  private withoutNoise(point: Float64Array): Float64Array {
    const { counts, rows } = this.dual;
    const items = point.length - counts.length;
    const isNoise = (own: number, row: number): boolean => own < 0 && counts[row] < rows.most[row] - 0.5;
    return point.map((own, at) => (at >= items && isNoise(own, at - items) ? 0 : own));
  }

  private prove(point: Float64Array): void {
    const proven = provePrices(this.dual, point);
    if (proven && proven.bound > this.proven.bound) this.proven = proven;
  }
}
