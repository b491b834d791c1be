// Solves the period LP by following the smoothed dual's optimum while the temperature is halved, again and again.
import { sum } from '../../../model/arrays.js';
import type { Task } from '../../task.js';
import { Ascent, type AscentLimits } from './ascent.js';
import type { Clique } from './cliques.js';
import { unitsOf, type PeriodModel, type Rows } from './model.js';
import { Preconditioner } from './preconditioner.js';
import { provePrices, withoutPrices, type ProvenPrices } from './proven-prices.js';
import { SmoothedDual } from './smoothed-dual.js';
import { tune } from '../tune.js';

/** As a part of an item's mean price, and of the cost of opening. */
const FIRST_TEMPERATURE = tune('T0', 0.07);
const FIRST_TEMPERATURE_OPENING = tune('T0F', 0.05);

const REHEATING = tune('UP', 4);
/** In temperatures. */
const LEAST_CREDIT = tune('KT', 0.3);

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
  /** The best since the last `restart`. */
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

  /** Each item pays for its share of its slices. */
  coldStart(): Start {
    const { lengths, span, opening } = this.model;
    const upTo = [0];
    for (const length of lengths) upTo.push(upTo.at(-1)! + length);
    const own = Array.from(span.from, (from, item) => upTo[span.to[item]] - upTo[from]);
    const point = new Float64Array(own.length + lengths.length);
    point.set(own.map((length, item) => length * this.preconditioner.shares[item]));
    const meanPrice = Math.max(sum(point), upTo.at(-1)!) / own.length;
    return { point, cliques: [], temperature: FIRST_TEMPERATURE * meanPrice + FIRST_TEMPERATURE_OPENING * opening };
  }

  /** The present point. */
  warmStart(): Start {
    return { point: this.point.slice(), cliques: this.dual.rows.cliques, temperature: this.temperature };
  }

  /** The present point, at a temperature from which it can move to the optimum of other rows. */
  reheated(factor = REHEATING): Start {
    return { ...this.warmStart(), temperature: factor * this.temperature };
  }

  /** The cliques whose rows hold the solution back. */
  tightCliques(): Clique[] {
    const { cliques } = this.dual.rows;
    const credits = this.point.subarray(this.point.length - cliques.length);
    return cliques.filter((_, at) => credits[at] > LEAST_CREDIT * this.temperature);
  }

  /** Prices are whole, so to cool further would gain nothing. */
  get isCold(): boolean {
    return this.temperature < 1;
  }

  restart(rows: Rows, start: Start): void {
    const beforeCliques = start.point.length - start.cliques.length;
    const credits = new Map(start.cliques.map((clique, at) => [clique, start.point[beforeCliques + at]]));
    this.point = new Float64Array(beforeCliques + rows.cliques.length);
    this.point.set(start.point.subarray(0, beforeCliques));
    this.point.set(
      rows.cliques.map((clique) => credits.get(clique) ?? 0),
      beforeCliques,
    );
    this.dual.setRows(rows);
    this.temperature = start.temperature;
    this.warmer = undefined;
    this.value = NaN;
  }

  /** Climbs at the present temperature, and proves nothing. */
  climb(limits: AscentLimits): Task<number> {
    return this.ascent.climb(this.point, this.temperature, limits);
  }

  /** Solves at the first temperature, or at half the last. It may stop early once it proves `target` ticks. */
  *cool(target: bigint, limits: Omit<AscentLimits, 'enough'>): Task {
    const { point, model } = this;
    const warmerValue = this.value;
    if (Number.isNaN(warmerValue)) this.proven = withoutPrices(this.dual);
    else {
      // At low temperatures the optimum moves along a line.
      const ahead = this.extrapolated(0.5);
      this.warmer = point.slice();
      point.set(ahead);
      this.temperature /= 2;
    }
    const enough = unitsOf(model, target - model.step) + point.length * 4;
    this.value = yield* this.climb({ ...limits, enough });
    this.estimate = 2 * this.value - warmerValue;
    this.prove(this.value >= enough ? point : this.withoutNoise(point));
    if (this.warmer && this.proven.bound < target) this.prove(this.withoutNoise(this.extrapolated(1)));
    yield this.dual.work + 400 * point.length;
  }

  /** Evaluates the dual at the point again, since a proof overwrites its worths. */
  refresh(): void {
    this.dual.evaluate(this.point, this.temperature, new Float64Array(this.point.length));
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
