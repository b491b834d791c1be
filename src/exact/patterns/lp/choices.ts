// The simplex method's pivot rules. Steepest edges choose the column that enters (primal) or the variable that leaves
// (dual). The ratio tests are Harris's: of those that block at about the same step, the one with the largest pivot.

const TOLERANCE = 1e-8;
const SMALLEST_PIVOT = 1e-6;
const LONGEST_STEP = 1e12;

/** The basic variables, by position. */
export interface BasicVariables {
  readonly values: Float64Array;
  /** A barred variable must go to zero, and stay there. */
  readonly isBarred: Uint8Array;
  /** The squared length of its edge. */
  readonly weight: Float64Array;
  /** How each falls as the entering column rises. */
  readonly direction: Float64Array;
}

/** By column. The arrays may be longer than `count`. */
export interface ColumnState {
  count: number;
  /** The reduced cost. */
  reduced: Float64Array;
  mayEnter: Uint8Array;
  /** The squared length of its edge. */
  weight: Float64Array;
  /** How the leaving variable falls as each rises. */
  pivotRow: Float64Array;
}

/** The position whose value is furthest out of bounds, or -1. */
export function worstPosition({ values, isBarred, weight }: BasicVariables): number {
  let worst = -1;
  let worstScore = 0;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    const isInBounds = value >= -2 * TOLERANCE && (isBarred[position] === 0 || value <= 2 * TOLERANCE);
    if (isInBounds) continue;
    if (value * value > worstScore * weight[position]) {
      worst = position;
      worstScore = (value * value) / weight[position];
    }
  }
  return worst;
}

/** The column with the steepest gain, or -1. */
export function bestColumn({ count, reduced, weight, mayEnter }: ColumnState): number {
  let best = -1;
  let bestScore = 0;
  for (let column = 0; column < count; column++) {
    // Twice the gain, or 0: no branch for the processor to guess.
    const gain = Math.abs(reduced[column]) - reduced[column];
    if (gain * gain > bestScore * weight[column] && gain > 4 * TOLERANCE && mayEnter[column] === 1) {
      best = column;
      bestScore = (gain * gain) / weight[column];
    }
  }
  return best;
}

/** The position that leaves the basis, or -1. */
export function primalRatioTest({ values, direction, isBarred }: BasicVariables): number {
  let step = LONGEST_STEP;
  for (let position = 0; position < values.length; position++) {
    const rate = direction[position];
    if (isBarred[position] === 1 && Math.abs(rate) > SMALLEST_PIVOT) return position;
    if (values[position] + TOLERANCE < step * rate && rate > SMALLEST_PIVOT)
      step = Math.max(0, values[position] + TOLERANCE) / rate;
  }
  let leaving = -1;
  let largest = SMALLEST_PIVOT;
  for (let position = 0; position < values.length; position++) {
    if (values[position] <= step * direction[position] && direction[position] > largest) {
      leaving = position;
      largest = direction[position];
    }
  }
  return leaving;
}

/** The column that enters the basis, or -1. `sign` is that of the value which must go to zero. */
export function dualRatioTest({ count, reduced, pivotRow, mayEnter }: ColumnState, sign: number): number {
  let step = LONGEST_STEP;
  for (let column = 0; column < count; column++) {
    const rate = sign * pivotRow[column];
    const room = (Math.abs(reduced[column]) + reduced[column]) / 2 + TOLERANCE;
    if (room < step * rate && rate > SMALLEST_PIVOT && mayEnter[column] === 1) step = room / rate;
  }
  let entering = -1;
  let largest = SMALLEST_PIVOT;
  for (let column = 0; column < count; column++) {
    const rate = sign * pivotRow[column];
    if (reduced[column] <= step * rate && rate > largest && mayEnter[column] === 1) {
      entering = column;
      largest = rate;
    }
  }
  return entering;
}
