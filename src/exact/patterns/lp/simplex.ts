// The revised simplex method: dual while a value is out of bounds and then primal, both with Forrest and Goldfarb's
// projected steepest edges. It only proposes prices and patterns, so its rounding errors cannot reach a result.
import { range } from '../../../model/arrays.js';
import type { Task } from '../../task.js';
import {
  bestColumn,
  dualRatioTest,
  primalRatioTest,
  worstPosition,
  type ColumnState,
  type BasicVariables,
} from './choices.js';
import { subtractMultiple } from './dense.js';
import { BasisInverse } from './inverse.js';
import { doubled, SparseMatrix } from './matrix.js';

const WORK_BETWEEN_YIELDS = 2e5;
const FIRST_ROOM = 64;

/** Minimises a cost over x >= 0 with A x = demands. The first columns are the rows' surpluses. */
export class Simplex {
  readonly matrix = new SparseMatrix();
  /** By position: a column. */
  readonly basis: Int32Array;
  readonly duals: Float64Array;
  readonly rows: BasicVariables;
  readonly columns: ColumnState = {
    count: 0,
    reduced: new Float64Array(FIRST_ROOM),
    mayEnter: new Uint8Array(FIRST_ROOM),
    weight: new Float64Array(FIRST_ROOM),
    pivotRow: new Float64Array(FIRST_ROOM),
  };
  /** By column. A barred one is in the first basis only. */
  private cost = new Float64Array(FIRST_ROOM);
  private isBarred = new Uint8Array(FIRST_ROOM);
  /** Edges are measured in the variables that were basic (dual) or not (primal) when the method began. */
  private wasBasic = new Uint8Array(FIRST_ROOM);
  private products = new Float64Array(FIRST_ROOM);
  private method?: 'primal' | 'dual';
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly inverse: BasisInverse;
  private isFactored = false;

  constructor(private readonly demands: Float64Array) {
    const vector = (): Float64Array => new Float64Array(demands.length);
    this.basis = new Int32Array(demands.length);
    this.rows = {
      values: vector(),
      isBarred: new Uint8Array(demands.length),
      weight: vector(),
      direction: vector(),
    };
    this.duals = vector();
    this.input = vector();
    this.output = vector();
    this.inverse = new BasisInverse(demands.length);
    for (let row = 0; row < demands.length; row++) {
      this.matrix.put(row, -1);
      this.basis[row] = this.closeColumn(0, false);
    }
  }

  /** Ends the column whose entries were put in the matrix, and returns its index. */
  closeColumn(cost: number, isBarred: boolean): number {
    const { columns } = this;
    if (columns.count === this.cost.length) {
      for (const name of ['reduced', 'weight', 'pivotRow'] as const) columns[name] = doubled(columns[name]);
      columns.mayEnter = doubled(columns.mayEnter);
      this.cost = doubled(this.cost);
      this.products = doubled(this.products);
      this.isBarred = doubled(this.isBarred);
      this.wasBasic = doubled(this.wasBasic);
    }
    this.matrix.closePadded();
    this.cost[columns.count] = cost;
    this.isBarred[columns.count] = Number(isBarred);
    return columns.count++;
  }

  /** False if rounding errors kept it from finishing. */
  *optimize(): Task<boolean> {
    const { inverse } = this;
    if (this.isFactored) this.reprice();
    else this.refactor();
    this.method = undefined;
    for (let stepsLeft = 1000 + 100 * this.basis.length; ; stepsLeft--) {
      const isOptimal = !this.step();
      const isOver = isOptimal || stepsLeft === 0;
      if (isOver) this.reprice();
      if (!isOver && inverse.work < WORK_BETWEEN_YIELDS) continue;
      yield inverse.work;
      inverse.work = 0;
      if (isOver) return isOptimal;
    }
  }

  private refactor(): void {
    // The surpluses are a basis from which the dual method can always start again.
    while (!this.inverse.factor(this.matrix, this.basis)) this.basis.set(range(this.basis.length));
    this.isFactored = true;
    this.input.set(this.demands);
    this.inverse.solve(this.input, this.rows.values);
    this.reprice();
  }

  /** Works out the duals and the reduced costs afresh. */
  private reprice(): void {
    const { basis, cost, matrix, input } = this;
    const { reduced, mayEnter, count } = this.columns;
    for (let position = 0; position < basis.length; position++) input[position] = cost[basis[position]];
    this.inverse.solveTransposed(input, this.duals);
    matrix.dotAll(this.duals, reduced);
    for (let column = 0; column < count; column++) {
      reduced[column] = cost[column] - reduced[column];
      mayEnter[column] = 1 - this.isBarred[column];
    }
    for (let position = 0; position < basis.length; position++) {
      mayEnter[basis[position]] = 0;
      reduced[basis[position]] = 0;
      this.rows.isBarred[position] = this.isBarred[basis[position]];
    }
    this.inverse.work += 2 * matrix.entries;
  }

  /** False if the basis is optimal. */
  private step(): boolean {
    const leaving = worstPosition(this.rows);
    const method = leaving < 0 ? 'primal' : 'dual';
    if (method !== this.method) {
      this.method = method;
      const { weight } = method === 'primal' ? this.columns : this.rows;
      weight.fill(1);
      this.wasBasic.fill(0);
      for (const column of this.basis) this.wasBasic[column] = 1;
    }
    const entering = method === 'primal' ? bestColumn(this.columns) : -1;
    if (method === 'primal' && entering < 0) return false;
    const hasMoved = method === 'primal' ? this.primalStep(entering) : this.dualStep(leaving);
    if (!hasMoved || this.inverse.isStale) this.refactor();
    this.inverse.work += 1000 + 20 * this.basis.length + 3.5 * this.matrix.entries;
    return true;
  }

  private primalStep(entering: number): boolean {
    const { basis, wasBasic, input, products } = this;
    const { direction, values } = this.rows;
    const { weight, pivotRow, count } = this.columns;
    this.findDirection(entering);
    const leaving = primalRatioTest(this.rows);
    if (leaving < 0) return false;
    this.findPivotRow(leaving);
    const pivot = direction[leaving];
    if (values[leaving] * pivot < 0) values[leaving] = 0;
    let edge = 1 - wasBasic[entering];
    for (let position = 0; position < basis.length; position++) {
      input[position] = (1 - wasBasic[basis[position]]) * direction[position];
      edge += input[position] * input[position];
    }
    this.inverse.solveTransposed(input, this.output);
    this.matrix.dotAll(this.output, products);
    updateEdgeWeights(weight, pivotRow, products, count, edge, pivot);
    weight[basis[leaving]] = Math.max(1, edge / (pivot * pivot));
    this.exchange(entering, leaving);
    return true;
  }

  private dualStep(leaving: number): boolean {
    const { basis, wasBasic, input } = this;
    const { direction, values, weight } = this.rows;
    const { reduced, pivotRow, mayEnter, count } = this.columns;
    this.findPivotRow(leaving);
    const entering = dualRatioTest(this.columns, Math.sign(values[leaving]));
    if (entering < 0) return false;
    this.findDirection(entering);
    reduced[entering] = Math.max(0, reduced[entering]);
    let edge = wasBasic[basis[leaving]];
    input.fill(0);
    for (let column = 0; column < count; column++) {
      if ((wasBasic[column] & mayEnter[column]) === 0) continue;
      this.matrix.addTo(input, column, pivotRow[column]);
      edge += pivotRow[column] * pivotRow[column];
    }
    this.inverse.solve(input, this.output);
    const pivot = direction[leaving];
    updateEdgeWeights(weight, direction, this.output, basis.length, edge, pivot);
    weight[leaving] = Math.max(1, edge / (pivot * pivot));
    this.exchange(entering, leaving);
    return true;
  }

  private findDirection(column: number): void {
    this.matrix.addTo(this.input.fill(0), column, 1);
    this.inverse.solve(this.input, this.rows.direction);
  }

  private findPivotRow(position: number): void {
    this.input.fill(0)[position] = 1;
    this.inverse.solveTransposed(this.input, this.output);
    this.matrix.dotAll(this.output, this.columns.pivotRow);
  }

  private exchange(entering: number, leaving: number): void {
    const { values, direction, isBarred } = this.rows;
    const { reduced, pivotRow, mayEnter, count } = this.columns;
    const step = values[leaving] / direction[leaving];
    subtractMultiple(values, step, direction, 0, 0, values.length);
    subtractMultiple(reduced, reduced[entering] / direction[leaving], pivotRow, 0, 0, count);
    values[leaving] = step;
    mayEnter[this.basis[leaving]] = 1 - isBarred[leaving];
    mayEnter[entering] = 0;
    reduced[entering] = 0;
    isBarred[leaving] = 0;
    this.basis[leaving] = entering;
    this.inverse.exchange(leaving, direction);
  }
}

/** The squared lengths of the edges after a pivot, from their products with the edge that is taken. */
function updateEdgeWeights(
  weight: Float64Array,
  rates: Float64Array,
  products: Float64Array,
  count: number,
  edge: number,
  pivot: number,
): void {
  const square = edge / (pivot * pivot);
  const twice = 2 / pivot;
  for (let at = 0; at < count; at++) {
    const next = weight[at] + rates[at] * (rates[at] * square - twice * products[at]);
    weight[at] = next < 1 ? 1 : next;
  }
}
