// The linear algebra of the simplex method: sparse columns, and small dense systems.
import { doubled } from '../../../model/arrays.js';

export type Vector = Float64Array;

const SMALLEST_PIVOT = 1e-9;
/** Columns are padded with zeros to a multiple of this, so that the hottest loop is unrolled. */
export const LANES = 4;

/** A matrix in compressed columns. It grows by one column at a time: `put` its entries, and `close` it. */
export class SparseMatrix {
  count = 0;
  /** Column `j` has the entries `start[j]` to `start[j + 1] - 1`. */
  start = new Int32Array(64);
  row = new Int32Array(256);
  value = new Float64Array(256);
  entries = 0;

  clear(): void {
    this.count = 0;
    this.entries = 0;
  }

  put(row: number, value: number): void {
    if (this.entries === this.row.length) {
      this.row = doubled(this.row);
      this.value = doubled(this.value);
    }
    this.row[this.entries] = row;
    this.value[this.entries++] = value;
  }

  close(): void {
    if (this.count + 2 > this.start.length) this.start = doubled(this.start);
    this.start[++this.count] = this.entries;
  }

  /** Adds `factor` times a column to a dense vector. */
  addTo(vector: Vector, column: number, factor: number): void {
    const { row, value } = this;
    for (let at = this.start[column], end = this.start[column + 1]; at < end; at++)
      vector[row[at]] += factor * value[at];
  }

  dot(vector: Vector, column: number): number {
    const { row, value } = this;
    let total = 0;
    for (let at = this.start[column], end = this.start[column + 1]; at < end; at++)
      total += value[at] * vector[row[at]];
    return total;
  }

  /** The product of a vector with every column. All must be padded. */
  dotAll(vector: Vector, products: Vector): void {
    const { start, row, value, count } = this;
    for (let column = 0, at = 0; column < count; column++) {
      let total = 0;
      for (const end = start[column + 1]; at < end; at += LANES) {
        total +=
          value[at] * vector[row[at]] +
          value[at + 1] * vector[row[at + 1]] +
          (value[at + 2] * vector[row[at + 2]] + value[at + 3] * vector[row[at + 3]]);
      }
      products[column] = total;
    }
  }
}

/** A dense square system, by Gaussian elimination with row exchanges. */
export class DenseSystem {
  /** Row after row. The caller fills it, and `factor` turns it into L and U. */
  readonly cells: Vector;
  private readonly exchanged: Int32Array;

  constructor(readonly size: number) {
    this.cells = new Float64Array(size * size);
    this.exchanged = new Int32Array(size);
  }

  /** False if it is singular. */
  factor(): boolean {
    const { cells, size } = this;
    for (let step = 0; step < size; step++) {
      let best = step;
      for (let row = step + 1; row < size; row++)
        if (Math.abs(cells[row * size + step]) > Math.abs(cells[best * size + step])) best = row;
      const pivot = cells[best * size + step];
      if (!(Math.abs(pivot) > SMALLEST_PIVOT)) return false;
      this.exchanged[step] = best;
      const top = step * size;
      for (let column = 0; best !== step && column < size; column++)
        swap(cells, top + column, best * size + column);
      for (let offset = top + size; offset < cells.length; offset += size) {
        const factor = cells[offset + step] / pivot;
        cells[offset + step] = factor;
        if (factor === 0) continue;
        for (let column = step + 1; column < size; column++)
          cells[offset + column] -= factor * cells[top + column];
      }
    }
    return true;
  }

  /** A x = vector, in place. */
  solve(vector: Vector): void {
    const { cells, size } = this;
    for (let row = 0; row < size; row++) swap(vector, row, this.exchanged[row]);
    for (let row = 1; row < size; row++) vector[row] -= dot(cells, row * size, vector, 0, row);
    for (let row = size - 1; row >= 0; row--)
      vector[row] = (vector[row] - dot(cells, row * size, vector, row + 1, size)) / cells[row * size + row];
  }

  /** x A = vector, in place. */
  solveTransposed(vector: Vector): void {
    const { cells, size } = this;
    for (let row = 0; row < size; row++) {
      vector[row] /= cells[row * size + row];
      subtractMultiple(vector, vector[row], cells, row * size, row + 1, size);
    }
    for (let row = size - 1; row > 0; row--) subtractMultiple(vector, vector[row], cells, row * size, 0, row);
    for (let row = size - 1; row >= 0; row--) swap(vector, row, this.exchanged[row]);
  }
}

function swap(array: Vector, a: number, b: number): void {
  const first = array[a];
  array[a] = array[b];
  array[b] = first;
}

/** The product of a vector's entries `from` to `to - 1` with those of the row that starts at `offset`. */
export function dot(cells: Vector, offset: number, vector: Vector, from: number, to: number): number {
  // Two sums, since each addition waits for the one before.
  let even = 0;
  let odd = 0;
  let at = from;
  for (; at + 1 < to; at += 2) {
    even += cells[offset + at] * vector[at];
    odd += cells[offset + at + 1] * vector[at + 1];
  }
  return even + odd + (at < to ? cells[offset + at] * vector[at] : 0);
}

/** Takes `factor` times the row that starts at `offset` from a vector's entries `from` to `to - 1`. */
export function subtractMultiple(
  vector: Vector,
  factor: number,
  cells: Vector,
  offset: number,
  from: number,
  to: number,
): void {
  if (factor === 0) return;
  let at = from;
  for (; at + 1 < to; at += 2) {
    vector[at] -= factor * cells[offset + at];
    vector[at + 1] -= factor * cells[offset + at + 1];
  }
  if (at < to) vector[at] -= factor * cells[offset + at];
}
