import type { Task } from '../task.js';

const TOLERANCE = 1e-7;

/**
 * The master problem: use as few columns as possible, in fractions, to cover each row's demand. A primal simplex
 * method with a dense inverse. It only proposes prices and patterns, so its rounding errors cannot reach a result.
 */
export class CoveringLp {
  /** A column lists a row once for each unit that it covers. The first ones cover one unit of one row. */
  readonly columns: (readonly number[])[];
  readonly duals: Float64Array;
  /** By basis position: a column, or `~row` for that row's surplus; and its value. */
  readonly basis: Int32Array;
  readonly values: Float64Array;
  private readonly size: number;
  /** Column by column. */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  private cursor = 0;

  constructor(demands: readonly number[]) {
    const size = (this.size = demands.length);
    this.columns = demands.map((_, row) => [row]);
    this.duals = new Float64Array(size).fill(1);
    this.basis = Int32Array.from(demands, (_, row) => row);
    // Slightly uneven demands keep the method from stalling on ties.
    this.values = Float64Array.from(
      demands,
      (demand, row) => demand - 1e-7 * (1 + ((row * 0.6180339887) % 1)),
    );
    this.inverse = new Float64Array(size * size);
    for (let row = 0; row < size; row++) this.inverse[row * size + row] = 1;
    this.direction = new Float64Array(size);
  }

  get objective(): number {
    return this.values.reduce((total, value, position) => total + (this.basis[position] >= 0 ? value : 0), 0);
  }

  worth(column: readonly number[]): number {
    let worth = 0;
    for (let index = 0; index < column.length; index++) worth += this.duals[column[index]];
    return worth;
  }

  /** False if rounding errors kept it from finishing. */
  *optimize(): Task<boolean> {
    let work = 0;
    for (let pivots = 0; pivots < 1000 + 100 * this.size; pivots++) {
      const entering = this.chooseEntering();
      const done = entering === undefined ? 0 : this.pivot(entering);
      work += 1000 + done + 40 * this.size;
      if (done <= 0 || work > 1e5) {
        yield work;
        work = 0;
      }
      if (done <= 0) return entering === undefined;
    }
    return false;
  }

  /** The best column of the next block that has an improving one. */
  private chooseEntering(): number | undefined {
    const { columns, duals, size } = this;
    let best = TOLERANCE;
    let entering: number | undefined;
    for (let row = 0; row < size; row++) {
      if (-duals[row] > best) {
        best = -duals[row];
        entering = ~row;
      }
    }
    for (let seen = 0; seen < columns.length && (seen < 3 * size || entering === undefined); seen++) {
      if (++this.cursor >= columns.length) this.cursor = 0;
      const gain = this.worth(columns[this.cursor]) - 1;
      if (gain > best) {
        best = gain;
        entering = this.cursor;
      }
    }
    return entering;
  }

  /** Returns the work done, or 0 if no row can leave. */
  private pivot(entering: number): number {
    const { size, inverse, direction, values, duals } = this;
    const rows = entering < 0 ? [~entering] : this.columns[entering];
    const sign = entering < 0 ? -1 : 1;
    const reducedCost = entering < 0 ? duals[~entering] : 1 - this.worth(rows);
    direction.fill(0);
    for (const row of rows) {
      for (let position = 0; position < size; position++)
        direction[position] += sign * inverse[row * size + position];
    }
    let leaving = -1;
    let step = Infinity;
    for (let position = 0; position < size; position++) {
      if (direction[position] <= TOLERANCE) continue;
      const ratio = (values[position] + 1e-11) / direction[position];
      if (ratio < step) {
        step = ratio;
        leaving = position;
      }
    }
    if (leaving < 0) return 0;
    const pivot = direction[leaving];
    step = Math.max(0, values[leaving]) / pivot;
    for (let position = 0; position < size; position++)
      values[position] = Math.max(0, values[position] - step * direction[position]);
    values[leaving] = step;
    this.basis[leaving] = entering;
    let work = size * rows.length;
    for (let row = 0; row < size; row++) {
      const offset = row * size;
      const factor = inverse[offset + leaving] / pivot;
      if (Math.abs(factor) < 1e-13) continue;
      for (let position = 0; position < size; position++)
        inverse[offset + position] -= factor * direction[position];
      inverse[offset + leaving] = factor;
      duals[row] += reducedCost * factor;
      work += size;
    }
    return work;
  }
}
