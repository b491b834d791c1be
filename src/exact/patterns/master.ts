// The restricted master problem of column generation: cover each kind's copies with as few of the known patterns as
// possible, in fractions. It gives the duals that pricing starts from.
import { range, sum } from '../../model/arrays.js';
import { Simplex } from './lp/simplex.js';
import { allows, demandOf, type Packing, type Pattern } from './packing.js';

/** An artificial column that turns a copy of two kinds into one of the kind that ties them. It must leave the basis. */
interface TieColumn {
  readonly pair: Pattern;
  readonly tied: number;
}

const isPattern = (column: Pattern | TieColumn): column is Pattern => Array.isArray(column);

/** A basis that outlives its LP, as a warm start for that of a related packing. */
export interface Basis {
  readonly patterns: readonly Pattern[];
  readonly ties: readonly TieColumn[];
  /** The rows of all other kinds have their surplus in the basis. */
  readonly tightKinds: readonly number[];
}

/** A pattern of the LP's solution, and on how many servers it is used. */
export interface UsedPattern {
  readonly pattern: Pattern;
  readonly amount: number;
}

/** A smaller amount is rounding noise. */
const LEAST_AMOUNT = 1e-4;
/** A pool has so many patterns for each row. */
const KEPT_PATTERNS = 2;
/** Slightly uneven demands and costs keep the simplex method from stalling on ties. */
const DEMAND_NOISE = 1e-6;
const COST_NOISE = 1e-7;
/** From 0 to 1, spread evenly by the golden ratio. */
const scatter = (seed: number): number => (seed * 0.6180339887) % 1;

export class Master {
  readonly lp: Simplex;
  private readonly kinds: Packing['kinds'];
  /** Between rows and kinds. A kind with no row has -1. */
  private readonly kindOf: number[];
  private readonly rowOf: Int32Array;
  /** By column, past the surpluses. */
  private readonly columns: (Pattern | TieColumn)[] = [];

  /** The basis may be that of a related packing: the dual simplex method drives out what this one does not allow. */
  constructor(packing: Packing, basis: Basis, pool: readonly Pattern[]) {
    const { kinds } = packing;
    this.kinds = kinds;
    const tight = new Set(basis.tightKinds);
    this.kindOf = range(kinds.length).filter((kind) => kinds[kind].copies.length > 0 || tight.has(kind));
    this.rowOf = new Int32Array(kinds.length).fill(-1);
    for (let row = 0; row < this.rows; row++) this.rowOf[this.kindOf[row]] = row;
    const demandIn = (kind: number): number => demandOf(kinds[kind]) - DEMAND_NOISE * (1 + scatter(kind));
    this.lp = new Simplex(Float64Array.from(this.kindOf, demandIn));
    const basic = basis.patterns.map((pattern) => this.add(pattern, !allows(packing, pattern)));
    for (const tie of basis.ties) {
      this.put([tie.tied], 1);
      this.put(tie.pair, -1);
      this.columns.push(tie);
      basic.push(this.lp.closeColumn(0, true));
    }
    for (const [at, kind] of basis.tightKinds.entries()) this.lp.basis[this.rowOf[kind]] = basic[at];
    // A server for each copy makes sure that there is a solution.
    for (const kind of this.kindOf) if (kinds[kind].copies.length > 0) this.add([kind]);
    for (const pattern of pool) if (allows(packing, pattern)) this.add(pattern);
  }

  get rows(): number {
    return this.kindOf.length;
  }

  /** The number of patterns and ties. */
  get size(): number {
    return this.columns.length;
  }

  /** The fractional number of servers. */
  get value(): number {
    return sum(this.kindOf.map((kind, row) => demandOf(this.kinds[kind]) * this.lp.duals[row]));
  }

  /** Returns its column. */
  add(pattern: Pattern, isBarred = false): number {
    this.put(pattern, 1);
    this.columns.push(pattern);
    const hash = pattern[0] * 31 + pattern[pattern.length - 1] * pattern[pattern.length >> 1];
    return this.lp.closeColumn(1 + COST_NOISE * scatter(hash), isBarred);
  }

  /** By kind, from 0 to 1. */
  duals(): Float64Array {
    const duals = new Float64Array(this.kinds.length);
    for (let row = 0; row < this.rows; row++)
      duals[this.kindOf[row]] = Math.min(1, Math.max(0, this.lp.duals[row]));
    return duals;
  }

  /** The patterns of the solution, the most used first. */
  used(): UsedPattern[] {
    const { rows, columns, lp } = this;
    const used: UsedPattern[] = [];
    for (let position = 0; position < rows; position++) {
      if (lp.basis[position] < rows) continue;
      const pattern = columns[lp.basis[position] - rows];
      const amount = lp.values[position];
      if (amount > LEAST_AMOUNT && isPattern(pattern)) used.push({ pattern, amount });
    }
    return used.sort((a, b) => b.amount - a.amount);
  }

  basis(): Basis {
    const { rows } = this;
    const basic = new Set(this.lp.basis);
    const columns = [...basic].filter((column) => column >= rows).map((at) => this.columns[at - rows]);
    return {
      patterns: columns.filter(isPattern),
      ties: columns.filter((column) => 'tied' in column),
      tightKinds: this.kindOf.filter((_, row) => !basic.has(row)),
    };
  }

  /** The patterns outside the basis that are nearest to entering it. */
  pool(): Pattern[] {
    const { rows, columns } = this;
    const reduced = this.lp.reduced.slice(rows, rows + columns.length);
    for (const column of this.lp.basis) if (column >= rows) reduced[column - rows] = Infinity;
    // Every master problem makes its own patterns of one copy.
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (!isPattern(column) || column.length === 1) reduced[at] = Infinity;
    }
    const limit = reduced.toSorted()[KEPT_PATTERNS * rows] ?? Infinity;
    return columns.filter((_, at) => reduced[at] < limit) as Pattern[];
  }

  /** Puts each kind's number of copies in the column that is being built. */
  private put(pattern: Pattern, sign: number): void {
    let copies = 0;
    for (let at = 0; at < pattern.length; at++) {
      copies++;
      if (pattern[at] === pattern[at + 1]) continue;
      const row = this.rowOf[pattern[at]];
      if (row >= 0) this.lp.matrix.put(row, sign * copies);
      copies = 0;
    }
  }
}
