// Dense linear algebra for the simplex method. A matrix is one array, row after row.
const SMALLEST_PIVOT = 1e-9;

/** A dense square system, by Gaussian elimination with row exchanges. */
export class DenseSystem {
  /** Row by row. The caller fills it, and `factor` turns it into L and U. */
  readonly cells: Float64Array;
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
  solve(vector: Float64Array): void {
    const { cells, size } = this;
    for (let row = 0; row < size; row++) swap(vector, row, this.exchanged[row]);
    for (let row = 1; row < size; row++) vector[row] -= dot(cells, row * size, vector, 0, row);
    for (let row = size - 1; row >= 0; row--)
      vector[row] = (vector[row] - dot(cells, row * size, vector, row + 1, size)) / cells[row * size + row];
  }

  /** x A = vector, in place. */
  solveTransposed(vector: Float64Array): void {
    const { cells, size } = this;
    for (let row = 0; row < size; row++) {
      vector[row] /= cells[row * size + row];
      subtractMultiple(vector, vector[row], cells, row * size, row + 1, size);
    }
    for (let row = size - 1; row > 0; row--) subtractMultiple(vector, vector[row], cells, row * size, 0, row);
    for (let row = size - 1; row >= 0; row--) swap(vector, row, this.exchanged[row]);
  }
}

function swap(array: Float64Array, a: number, b: number): void {
  const first = array[a];
  array[a] = array[b];
  array[b] = first;
}

/** The product of a vector's entries `from` to `to - 1` with those of the row that starts at `offset`. */
export function dot(
  cells: Float64Array,
  offset: number,
  vector: Float64Array,
  from: number,
  to: number,
): number {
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
  vector: Float64Array,
  factor: number,
  cells: Float64Array,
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
