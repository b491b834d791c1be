import { at, InputError, quote } from '../../model/errors.js';
import { fromRational, parseExact, toRational, type Exact } from '../../model/exact-number.js';
import {
  add,
  compareRationals,
  divide,
  integer,
  multiply,
  ZERO,
  type Rational,
} from '../../model/rational.js';
import { RowFault } from '../left-out.js';
import type { Note } from '../text/text.js';
import type { AmountLists } from './amount-lists.js';
import { simplify } from './header.js';
import { splitQuantity, type Quantity } from './quantities.js';
import { isSacctField } from './slurm-fields.js';
import { SuffixMix } from './suffix-mix.js';
import { sampleOf, textOf, type InputTable } from './table.js';

const MOST_CELLS_KEPT = 50_000;
const MEGABYTE = integer(2 ** 20);
const MULTIPLIERS = {
  node: ['NNodes', 'AllocNodes', 'ReqNodes'],
  processor: ['NCPUS', 'AllocCPUS', 'ReqCPUS'],
};

/** What the columns of one table share. */
export interface CellReader {
  readonly lists: AmountLists;
  /** `what` names the cell in a fault. */
  number(what: string, cell: string, line: number): Exact;
}

/** A column that `--capacity` names, in its own units. */
export class ResourceColumn {
  readonly name: string;
  readonly capacity: Rational;
  private readonly isSlurm: boolean;
  private readonly known = new Map<string, Exact>();
  private readonly suffixes = new SuffixMix();
  /** A cell with Slurm's n or c in a column whose bare M and G are taken as powers of 1000. */
  private slurmCell?: string;
  private readonly notes = new Set<string>();

  /** `asShare`: amounts come out as parts of a server. */
  constructor(
    private readonly table: InputTable,
    readonly column: number,
    private readonly written: string,
    private readonly asShare: boolean,
    private readonly reader: CellReader,
  ) {
    this.name = table.header[column];
    this.isSlurm =
      table.isSlurm === true ||
      simplify(this.name) === 'reqmem' ||
      [written, ...sampleOf(table).map((cells) => cells[column] ?? '')].some(
        (cell) => splitQuantity(cell, false).per,
      );
    const quantity = splitQuantity(written, this.isSlurm);
    this.capacity = at(`--capacity ${this.name}`, () => this.valueOf(quantity, parseExact(quantity.digits)));
    if (this.capacity.num <= 0n)
      throw new InputError(`--capacity ${this.name} must be positive, not ${written}`);
  }

  read(cells: readonly string[], line: number): Exact {
    const cell = textOf(cells, this.column);
    const known = this.known.get(cell);
    if (known !== undefined) return known;
    const parts = this.reader.lists.partsOf(cell) ?? [cell];
    const amount = parts.reduce((total, part) => add(total, this.amountOf(part, cells, line)), ZERO);
    const dependsOnRow = parts.some((part) => splitQuantity(part, this.isSlurm).per);
    if (amount.num < 0n) throw new RowFault('invalid', `negative ${this.name} ${cell}`);
    if (compareRationals(amount, this.capacity) > 0)
      throw new RowFault('tooLarge', `${this.name} ${cell} is above the capacity ${this.written}`);
    const exact = fromRational(this.asShare ? divide(amount, this.capacity) : amount);
    if (!dependsOnRow && this.known.size < MOST_CELLS_KEPT) this.known.set(cell, exact);
    return exact;
  }

  /** A capacity of 768Gi over plain cells in MiB would make every request tiny, and the optimum 1. */
  finish(note: Note): void {
    const { suffix } = splitQuantity(this.written, this.isSlurm);
    const plainHasUnit =
      /bytes?\b/i.test(this.name) ||
      (this.isSlurm && (isSacctField(this.name) || this.table.remarks?.has(this.column)));
    if (this.suffixes.arePlain && (suffix === 'binary' || suffix === 'decimal') && !plainHasUnit) {
      throw new InputError(
        `--capacity gives ${this.name} as ${this.written}, but its cells are plain numbers of no stated unit; give the capacity as a plain number in their unit`,
      );
    }
    const hasDecimals = suffix === 'decimal' || this.suffixes.has('decimal');
    if (hasDecimals && this.slurmCell)
      throw new InputError(
        `${this.name} ${this.slurmCell} is Slurm's, in powers of 1024, but a bare M or G here is in powers of 1000; write Mi and Gi, or name the column ReqMem`,
      );
    const doubt = this.suffixes.doubt(this.name, this.written, plainHasUnit === true);
    if (doubt) this.notes.add(`${quote(this.name)} ${doubt}`);
    if (hasDecimals)
      note(
        `${quote(this.name)}: k, M, G and T read as powers of 1000, and Ki, Mi, Gi and Ti as powers of 1024`,
      );
    for (const message of this.notes) note(message, 'warning');
  }

  private amountOf(cell: string, cells: readonly string[], line: number): Rational {
    // Old Slurm writes no memory as 0n or 0c.
    const quantity = splitQuantity(this.isSlurm && /^0[nc?]$/.test(cell) ? '0' : cell, this.isSlurm);
    let amount = this.valueOf(quantity, this.reader.number(this.name, quantity.digits, line));
    if (quantity.per) amount = multiply(amount, this.multiplier(cell, quantity.per, cells, line));
    if (quantity.per && !this.isSlurm) this.slurmCell ??= cell;
    if (amount.num > 0n) this.suffixes.add(quantity.suffix, cell, amount);
    return amount;
  }

  private valueOf({ factor, suffix }: Quantity, number: Exact): Rational {
    // Slurm takes memory with no suffix as megabytes.
    return multiply(
      toRational(number),
      this.isSlurm && !suffix && this.name === 'ReqMem' ? MEGABYTE : factor,
    );
  }

  private multiplier(
    cell: string,
    per: 'node' | 'processor',
    cells: readonly string[],
    line: number,
  ): Rational {
    const { header } = this.table;
    const name = MULTIPLIERS[per].find((candidate) => header.includes(candidate));
    if (name) {
      const { digits, factor } = splitQuantity(textOf(cells, header.indexOf(name)), true);
      return multiply(toRational(this.reader.number(name, digits, line)), factor);
    }
    if (per === 'processor')
      throw new InputError(`${this.name} ${cell} is for each processor, so the table needs a column NCPUS`);
    this.notes.add(
      `${quote(this.name)} is for each node, and with no column NNodes each job counts as one node`,
    );
    return integer(1);
  }
}
