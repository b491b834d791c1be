// Orders a sparse matrix for factoring, after Hellerman and Rarick: peel off single entries, and set a column aside
// whenever there are none.
import { range } from '../../../model/arrays.js';
import { SparseMatrix } from './matrix.js';

/** An order in which a square matrix is triangular, but for a few columns (the spikes) and as many rows. */
interface Triangle {
  /** Each row has its last entry, spikes aside, in the column at the same place. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly spikes: readonly number[];
  readonly otherRows: readonly number[];
}

/** The rows or the columns of a matrix, with the entries that each has in what is left of it. */
class Lines {
  readonly left: Int32Array;
  readonly isGone: Uint8Array;
  readonly singles: number[] = [];

  constructor(readonly matrix: SparseMatrix) {
    this.left = new Int32Array(matrix.count);
    this.isGone = new Uint8Array(matrix.count);
    for (let line = 0; line < matrix.count; line++) {
      this.left[line] = matrix.start[line + 1] - matrix.start[line];
      if (this.left[line] === 1) this.singles.push(line);
    }
  }

  remove(line: number, across: Lines): void {
    const { start, row } = this.matrix;
    this.isGone[line] = 1;
    for (let at = start[line]; at < start[line + 1]; at++)
      if (--across.left[row[at]] === 1) across.singles.push(row[at]);
  }

  /** Removes each line with one entry left, and the line that crosses it there, and lists both. */
  peel(across: Lines, own: number[], crossing: number[]): void {
    for (let next = 0; next < this.singles.length; next++) {
      const line = this.singles[next];
      if (this.isGone[line] || this.left[line] !== 1) continue;
      let at = this.matrix.start[line];
      while (across.isGone[this.matrix.row[at]]) at++;
      own.push(line);
      crossing.push(this.matrix.row[at]);
      this.remove(line, across);
      across.remove(this.matrix.row[at], this);
    }
    this.singles.length = 0;
  }
}

/** The places of the entries alone, by a counting sort. */
function transposed({ count, start, row, entries }: SparseMatrix): SparseMatrix {
  const result = new SparseMatrix();
  const next = new Int32Array(count + 2);
  for (let at = 0; at < entries; at++) next[row[at] + 2]++;
  for (let line = 2; line < next.length; line++) next[line] += next[line - 1];
  result.row = new Int32Array(entries);
  for (let column = 0; column < count; column++)
    for (let at = start[column]; at < start[column + 1]; at++) result.row[next[row[at] + 1]++] = column;
  result.start = next;
  result.count = count;
  return result;
}

/** The column whose rows are nearest to having one entry, or -1. */
function bestSpike(columns: Lines, rows: Lines): number {
  const { start, row, count } = columns.matrix;
  let best = -1;
  let bestScore = -1;
  for (let column = 0; column < count; column++) {
    if (columns.isGone[column]) continue;
    let score = 0;
    for (let at = start[column]; at < start[column + 1]; at++) {
      if (rows.isGone[row[at]]) continue;
      const left = rows.left[row[at]];
      if (left === 2) score += 8;
      else score += left === 3 ? 3 : 1;
    }
    if (score > bestScore) {
      best = column;
      bestScore = score;
    }
  }
  return best;
}

export function triangleOf(matrix: SparseMatrix): Triangle {
  const byColumn = new Lines(matrix);
  const byRow = new Lines(transposed(matrix));
  const rows: number[] = [];
  const columns: number[] = [];
  const spikes: number[] = [];
  // Columns with a single entry end the triangle, and are found from the last one back.
  const lastRows: number[] = [];
  const lastColumns: number[] = [];
  byColumn.peel(byRow, lastColumns, lastRows);
  for (;;) {
    byRow.peel(byColumn, rows, columns);
    const spike = bestSpike(byColumn, byRow);
    if (spike < 0) break;
    spikes.push(spike);
    byColumn.remove(spike, byRow);
  }
  return {
    rows: rows.concat(lastRows.reverse()),
    columns: columns.concat(lastColumns.reverse()),
    spikes,
    otherRows: range(matrix.count).filter((row) => !byRow.isGone[row]),
  };
}
