/** Columns are padded with zeros to a multiple of this, so that the hottest loop is unrolled. */
const LANES = 4;

/** A matrix in compressed columns. It grows by one column at a time: `put` its entries, and `close` it. */
export class SparseMatrix {
  count = 0;
  /** Column `j` has the entries `start[j]` to `start[j + 1] - 1`. */
  start = new Int32Array(64);
  row = new Int32Array(256);
  value = new Float64Array(256);
  private filled = 0;

  get entries(): number {
    return this.filled;
  }

  clear(): void {
    this.count = 0;
    this.filled = 0;
  }

  /** Adds an entry to the column that is being built. */
  put(row: number, value: number): void {
    if (this.filled === this.row.length) {
      this.row = doubled(this.row);
      this.value = doubled(this.value);
    }
    this.row[this.filled] = row;
    this.value[this.filled++] = value;
  }

  close(): void {
    if (this.count + 2 > this.start.length) this.start = doubled(this.start);
    this.start[++this.count] = this.filled;
  }

  closePadded(): void {
    while (this.filled % LANES > 0) this.put(0, 0);
    this.close();
  }

  /** Adds `factor` times a column to a dense vector. */
  addTo(vector: Float64Array, column: number, factor: number): void {
    const { row, value } = this;
    for (let at = this.start[column], end = this.start[column + 1]; at < end; at++)
      vector[row[at]] += factor * value[at];
  }

  dot(vector: Float64Array, column: number): number {
    const { row, value } = this;
    let total = 0;
    for (let at = this.start[column], end = this.start[column + 1]; at < end; at++)
      total += value[at] * vector[row[at]];
    return total;
  }

  /** The product of a vector with every column. All must be padded. */
  dotAll(vector: Float64Array, products: Float64Array): void {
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

/** A copy with twice the room. */
export function doubled<T extends Int32Array | Float64Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}
