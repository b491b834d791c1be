// Climbs the smoothed dual by the limited-memory BFGS method (Liu and Nocedal, 1989), with a preconditioner.
import { dot, subtractMultiple, type Vector } from '../../patterns/lp/matrix.js';
import type { Task } from '../../task.js';
import type { Preconditioner } from './preconditioner.js';
import type { SmoothedDual } from './smoothed-dual.js';
import { tune } from '../tune.js';

const REMEMBERED_STEPS = tune('H', 6);
/** In temperatures: the first step for a gradient of 1, and the most that any step moves one price. */
const FIRST_STEP = tune('FS', 0.3);
const LONGEST_STEP = tune('LS', 2);
/** A step is taken if it gains this part of what the slope promises (Armijo's rule). */
const ENOUGH_GAIN = 1e-4;

/** On a large graph, a climb that has taken this work ends as soon as it is roughly at the top. */
const MOST_WORK = tune('SW', 2e8);
export const ROUGH_TOLERANCE = tune('RT', 0.4);

export interface AscentLimits {
  readonly evaluations: number;
  /** The root mean square of the gradient at which it has arrived. */
  readonly tolerance: number;
  /** A value at which it may stop. */
  readonly enough?: number;
}

/** A step, how the gradient fell over it, and the product of the two. */
interface Step {
  readonly move: Vector;
  readonly fall: Vector;
  curvature: number;
  weight: number;
}

const product = (a: Vector, b: Vector): number => dot(a, 0, b, 0, a.length);
export const rootMeanSquare = (vector: Vector): number => Math.sqrt(product(vector, vector) / vector.length);
const addMultiple = (vector: Vector, factor: number, other: Vector): void =>
  subtractMultiple(vector, -factor, other, 0, 0, vector.length);

export class Ascent {
  private steps: Step[] = [];
  private spare: Step[] = [];
  private gradient = new Float64Array();
  private direction = new Float64Array();
  private scratch = new Float64Array();

  constructor(
    private readonly dual: SmoothedDual,
    private readonly preconditioner: Preconditioner,
  ) {}

  /** Moves the point uphill. The dual is left evaluated there. */
  *climb(point: Vector, temperature: number, limits: AscentLimits): Task<number> {
    this.restart(point.length);
    const { dual, gradient, direction } = this;
    const work = dual.work + 15 * REMEMBERED_STEPS * point.length;
    const { enough = Infinity } = limits;
    const residual = (): number => rootMeanSquare(gradient);
    let value = dual.evaluate(point, temperature, gradient);
    let evaluations = 1;
    let radius = LONGEST_STEP;
    yield work;
    const tolerance = (): number => (evaluations * work > MOST_WORK ? ROUGH_TOLERANCE : limits.tolerance);
    while (evaluations < limits.evaluations && residual() > tolerance() && value < enough) {
      this.chooseDirection(temperature);
      const slope = product(gradient, direction);
      const step = this.unusedStep();
      step.fall.set(gradient);
      step.move.set(point);
      let length = Math.min(1, (radius * temperature) / longestEntry(direction));
      const before = value;
      for (let tries = 1; ; tries++) {
        point.set(step.move);
        addMultiple(point, length, direction);
        value = dual.evaluate(point, temperature, gradient);
        evaluations++;
        yield work;
        if (tries === 1 && length < 1 && value - before > RG * length * slope) radius *= 2;
        if (tries === 2) radius = Math.max(LONGEST_STEP, radius / 2);
        if (value >= before + ENOUGH_GAIN * length * slope) break;
        // So near the top, rounding errors hide any gain.
        if (tries === MOST_TRIES) return value;
        // The top of the parabola through what is known, within limits.
        const part = (slope * length) / (2 * (before + slope * length - value));
        length *= Math.max(0.1, Math.min(0.5, part));
      }
      addMultiple(step.move.fill(0), length, direction);
      addMultiple(step.fall, -1, gradient);
      step.curvature = product(step.move, step.fall);
      (step.curvature > 1e-9 * length * slope ? this.steps : this.spare).push(step);
    }
    if (process.env.DBG && work > 1e6) console.error('climb', dual.model.graph.nodes, evaluations, residual());
    return value;
  }

  private restart(size: number): void {
    this.spare.push(...this.steps.splice(0));
    if (size === this.gradient.length) return;
    this.spare = [];
    this.gradient = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.scratch = new Float64Array(size);
  }

  private unusedStep(): Step {
    if (this.steps.length === REMEMBERED_STEPS) return this.steps.shift()!;
    const { length } = this.gradient;
    const fresh = () => ({ move: new Float64Array(length), fall: new Float64Array(length) });
    return this.spare.pop() ?? { ...fresh(), curvature: 0, weight: 0 };
  }

  /** The two-loop recursion. */
  private chooseDirection(temperature: number): void {
    const { steps, scratch, direction, preconditioner } = this;
    let scale = FIRST_STEP * temperature;
    const latest = steps.at(-1);
    if (latest) {
      preconditioner.apply(latest.fall, scratch);
      scale = latest.curvature / product(scratch, latest.fall);
    }
    scratch.set(this.gradient);
    for (let at = steps.length - 1; at >= 0; at--) {
      const step = steps[at];
      step.weight = product(step.move, scratch) / step.curvature;
      addMultiple(scratch, -step.weight, step.fall);
    }
    preconditioner.apply(scratch, direction);
    for (let at = 0; at < direction.length; at++) direction[at] *= scale;
    for (const { move, fall, curvature, weight } of steps)
      addMultiple(direction, weight - product(fall, direction) / curvature, move);
  }
}

const RG = tune('RG', 0.5);
const MOST_TRIES = 8;

function longestEntry(vector: Vector): number {
  let longest = 0;
  for (let at = 0; at < vector.length; at++) longest = Math.max(longest, Math.abs(vector[at]));
  return longest;
}
