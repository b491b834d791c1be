// The factored basis of the simplex method. Patterns are short, so a basis is triangular but for a few columns (the
// spikes), and only their Schur complement is dense. Each exchange of a column adds an update (the product form).
import { DenseSystem, dot, subtractMultiple } from './dense.js';
import { SparseMatrix } from './matrix.js';
import { triangleOf } from './triangle.js';

const MOST_UPDATES = 60;

export class BasisInverse {
  /** Nominal nanoseconds, for the caller to read and reset. */
  work = 0;
  private readonly basis = new SparseMatrix();
  /** The triangle's columns in order, without their pivots. */
  private readonly triangle = new SparseMatrix();
  /** By column of the triangle: its pivot's row, its position in the basis, and 1 over the pivot. */
  private readonly pivotRow: Int32Array;
  private readonly pivotPosition: Int32Array;
  private readonly reciprocal: Float64Array;
  private spikes: readonly number[] = [];
  private otherRows: readonly number[] = [];
  private complement = new DenseSystem(0);
  /** The direction of each exchange since the last factoring, one after the other. */
  private readonly updates: Float64Array;
  private readonly updatedPositions: number[] = [];
  private readonly scratch: Float64Array;
  private readonly spikeValues: Float64Array;
  private factoringWork = 0;

  constructor(private readonly size: number) {
    this.pivotRow = new Int32Array(size);
    this.pivotPosition = new Int32Array(size);
    this.reciprocal = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.spikeValues = new Float64Array(size);
    this.updates = new Float64Array(MOST_UPDATES * size);
  }

  /** Whether the updates have by now cost more than a new factoring would. */
  get isStale(): boolean {
    const count = this.updatedPositions.length;
    return count === MOST_UPDATES || count * count * this.size > this.factoringWork;
  }

  /** False if the columns are dependent. */
  factor(matrix: SparseMatrix, columns: Int32Array): boolean {
    const { basis, triangle, scratch } = this;
    basis.clear();
    for (const column of columns) {
      for (let at = matrix.start[column]; at < matrix.start[column + 1]; at++)
        if (matrix.value[at] !== 0) basis.put(matrix.row[at], matrix.value[at]);
      basis.close();
    }
    const order = triangleOf(basis);
    triangle.clear();
    for (let step = 0; step < order.rows.length; step++) {
      const position = order.columns[step];
      this.pivotPosition[step] = position;
      this.pivotRow[step] = order.rows[step];
      for (let at = basis.start[position]; at < basis.start[position + 1]; at++) {
        if (basis.row[at] === order.rows[step]) this.reciprocal[step] = 1 / basis.value[at];
        else triangle.put(basis.row[at], basis.value[at]);
      }
      triangle.close();
    }
    this.spikes = order.spikes;
    this.otherRows = order.otherRows;
    const count = order.spikes.length;
    this.complement = new DenseSystem(count);
    const { cells } = this.complement;
    for (let spike = 0; spike < count; spike++) {
      basis.addTo(scratch.fill(0), this.spikes[spike], 1);
      this.forward(scratch, this.spikeValues);
      for (let row = 0; row < count; row++) cells[row * count + spike] = scratch[this.otherRows[row]];
    }
    this.updatedPositions.length = 0;
    this.factoringWork = 5000 + (60 + 4 * count) * basis.entries + count ** 3 / 3;
    this.work += this.factoringWork;
    return this.complement.factor();
  }

  /** The column at `position` gives way to one whose solution is `direction`. */
  exchange(position: number, direction: Float64Array): void {
    this.updates.set(direction, this.updatedPositions.length * this.size);
    this.updatedPositions.push(position);
  }

  /** B x = b, where b goes by row and is used up, and x goes by position. */
  solve(b: Float64Array, x: Float64Array): void {
    const { spikes, spikeValues, scratch, size, updates, updatedPositions } = this;
    if (spikes.length > 0) {
      scratch.set(b);
      this.forward(scratch, x);
      for (let row = 0; row < spikes.length; row++) spikeValues[row] = scratch[this.otherRows[row]];
      this.complement.solve(spikeValues);
      for (let spike = 0; spike < spikes.length; spike++) {
        x[spikes[spike]] = spikeValues[spike];
        this.basis.addTo(b, spikes[spike], -spikeValues[spike]);
      }
    }
    this.forward(b, x);
    for (let update = 0; update < updatedPositions.length; update++) {
      const position = updatedPositions[update];
      const value = x[position] / updates[update * size + position];
      subtractMultiple(x, value, updates, update * size, 0, size);
      x[position] = value;
    }
    this.charge();
  }

  /** y B = c, where c goes by position and is used up, and y goes by row. */
  solveTransposed(c: Float64Array, y: Float64Array): void {
    const { spikes, spikeValues, size, updates, updatedPositions } = this;
    for (let update = updatedPositions.length - 1; update >= 0; update--) {
      const position = updatedPositions[update];
      const own = c[position];
      c[position] = 0;
      c[position] = (own - dot(updates, update * size, c, 0, size)) / updates[update * size + position];
    }
    if (spikes.length > 0) {
      this.backward(c, y.fill(0));
      for (let spike = 0; spike < spikes.length; spike++)
        spikeValues[spike] = c[spikes[spike]] - this.basis.dot(y, spikes[spike]);
      this.complement.solveTransposed(spikeValues);
      for (let row = 0; row < spikes.length; row++) y[this.otherRows[row]] = spikeValues[row];
    }
    this.backward(c, y);
    this.charge();
  }

  private charge(): void {
    this.work += 4 * this.basis.entries + this.spikes.length ** 2 + this.updatedPositions.length * this.size;
  }

  /** Forward substitution in the triangle. */
  private forward(b: Float64Array, x: Float64Array): void {
    const { pivotRow, pivotPosition, reciprocal } = this;
    const { start, row, value, count } = this.triangle;
    for (let step = 0; step < count; step++) {
      const amount = b[pivotRow[step]] * reciprocal[step];
      x[pivotPosition[step]] = amount;
      if (amount === 0) continue;
      for (let at = start[step], end = start[step + 1]; at < end; at++) b[row[at]] -= amount * value[at];
    }
  }

  /** Back substitution in the transposed triangle. */
  private backward(c: Float64Array, y: Float64Array): void {
    const { pivotRow, pivotPosition, reciprocal } = this;
    const { start, row, value, count } = this.triangle;
    for (let step = count - 1; step >= 0; step--) {
      let rest = c[pivotPosition[step]];
      for (let at = start[step], end = start[step + 1]; at < end; at++) rest -= value[at] * y[row[at]];
      y[pivotRow[step]] = rest * reciprocal[step];
    }
  }
}
