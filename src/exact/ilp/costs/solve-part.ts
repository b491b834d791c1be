// One part on a back end, solved again for as long as rounding keeps its answer from being the true one.
import { compareRationals, type Rational } from '../../../model/rational.js';
import { overloadedSets } from '../../stretch.js';
import type { BackendName } from '../backend.js';
import { coverOf, type Cover } from '../model.js';
import { enforceTableauSize } from '../program.js';
import { runBackend, type Clock } from '../thread.js';
import type { Part, Round } from './part.js';

/** A back end takes a variable within 1e-5 of a whole number as whole, so its bound may be off by that part of itself. */
const RELATIVE_TOLERANCE = 2e-5;
const ABSOLUTE_TOLERANCE = 1e-3;

/** Where the solve of one part stands. */
export class PartSolve {
  /** The cost of `best`. */
  upper: Rational;
  /** What the back end claims, or the part's floor. */
  lower: Rational;
  /** The back end has claimed a bound that a coloring is below. */
  isRefuted = false;
  private readonly covers: Cover[] = [];
  /** Colorings that the back end took for optimal because their costs were rounded down. None is better than `best`. */
  private readonly dismissed: Int32Array[] = [];
  private isStuck = false;

  constructor(
    readonly part: Part,
    public best: Int32Array,
  ) {
    this.upper = part.costOf(best);
    this.lower = part.floor;
  }

  get isOpen(): boolean {
    return !this.isStuck && compareRationals(this.lower, this.upper) < 0;
  }

  /** Keeps a coloring if it is better. False if it overloads a server, which is then cut off. */
  private offer(colors: Int32Array): boolean {
    const { core } = this.part;
    const overloaded = overloadedSets(core, colors);
    for (const { items, resource } of overloaded) this.covers.push(coverOf(core, items, resource));
    if (overloaded.length > 0) return false;
    const cost = this.part.costOf(colors);
    if (compareRationals(cost, this.upper) >= 0) return true;
    this.best = colors;
    this.upper = cost;
    if (compareRationals(cost, this.lower) < 0) this.isRefuted = true;
    return true;
  }

  private raise(round: Round, bound: number): void {
    const objective = Math.max(0, Math.ceil(bound * (1 - RELATIVE_TOLERANCE) - ABSOLUTE_TOLERANCE));
    const claimed = bound === Infinity ? undefined : round.costAtLeast(objective);
    if (claimed && compareRationals(claimed, this.upper) <= 0) {
      if (compareRationals(claimed, this.lower) > 0) this.lower = claimed;
      return;
    }
    // The model holds `best`, unless something was dismissed.
    if (this.dismissed.length === 0) this.isRefuted = true;
    this.lower = this.upper;
  }

  private dismiss(colors: Int32Array): void {
    const isNew = this.dismissed.every((other) => other.join() !== colors.join());
    if (this.part.canDismiss && isNew) this.dismissed.push(colors);
  }

  /** Solves one model. Resolves to the cause if the back end broke down. */
  async solveOnce(backend: BackendName, clock: Clock, onResult: () => void): Promise<string | undefined> {
    const round = this.part.round(this.best, this.covers, this.dismissed);
    if (backend === 'jslp') enforceTableauSize(round.model);
    const cutsBefore = this.covers.length + this.dismissed.length;
    const failure = await runBackend(backend, round.model, clock, ({ ones, bound }) => {
      const colors = ones && round.placement.colorsOf(ones);
      const isValid = colors && !colors.includes(-1) && this.offer(colors);
      if (bound !== undefined) this.raise(round, bound);
      if (bound !== undefined && isValid) this.dismiss(colors);
      onResult();
    });
    const hasNewCuts = this.covers.length + this.dismissed.length > cutsBefore;
    // To solve the same model again helps only if it was the time that ran out.
    this.isStuck = !hasNewCuts && clock.secondsLeft > 0;
    return failure;
  }
}
