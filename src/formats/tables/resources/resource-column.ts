// A column that `--capacity` names, whose cells are in its own unit and may have suffixes, as in 500m or 4Gi.
import { at, InputError, quote } from '../../../model/errors.js';
import { fromRational, parseExact, toRational, type Exact } from '../../../model/exact-number.js';
import { add, compareRationals, divide, integer, multiply, type Rational } from '../../../model/rational.js';
import { RowFault } from '../../left-out.js';
import { wordsOf } from '../../text/text.js';
import type { TableContext } from '../context.js';
import { numberIn } from '../rows/number-cells.js';
import { textOf, type SizeConventions } from '../table.js';
import { COUNT_COLUMNS, splitSuffix, type SuffixedAmount } from './quantities.js';

const MOST_CELLS_KEPT = 50_000;
const MILLION = integer(1_000_000);
/** Plain bytes beside 1Gi are usual in Kubernetes; a plain number so many times smaller has likely lost its suffix. */
const SUSPICIOUS_RATIO = integer(100);
const MEMORY = /\b(mem|memory|ram|disk|storage)\b/;

interface Cell {
  readonly cell: string;
  readonly amount: Rational;
}

const isBelow = (a: Rational, b: Rational): boolean => compareRationals(a, b) < 0;

export class ResourceColumn {
  readonly capacity: Rational;
  private readonly name: string;
  private readonly sizes: SizeConventions;
  /** A trace has few different sizes, and each is worked out once. */
  private readonly amountByCell = new Map<string, Exact>();
  /** By the kind of suffix, where undefined is none. */
  private readonly smallest = new Map<SuffixedAmount['suffix'], Cell>();
  /** Of the cells with a suffix. */
  private largest?: Cell;
  /** The first cell that is for each node or processor, as 4Gn is. Its suffix is a power of 1024. */
  private perCell?: string;
  private lacksNodeCounts = false;

  constructor(
    private readonly context: TableContext,
    private readonly column: number,
    private readonly writtenCapacity: string,
    /** Whether amounts come out as parts of a server. */
    private readonly asShares: boolean,
  ) {
    const { table, sample } = context;
    const examples = [writtenCapacity, ...sample.map((cells) => cells[column] ?? '')];
    this.name = table.header[column];
    this.sizes = table.sizesOf?.(column, examples) ?? {};
    const capacity = this.split(writtenCapacity);
    this.capacity = at(`--capacity ${this.name}`, () => this.valueOf(capacity, parseExact(capacity.digits)));
    if (this.capacity.num <= 0n)
      throw new InputError(`--capacity ${this.name} must be positive, not ${writtenCapacity}`);
  }

  read(cells: readonly string[], line: number): Exact {
    const cell = textOf(cells, this.column);
    const known = this.amountByCell.get(cell);
    if (known !== undefined) return known;
    const parts = this.context.lists.partsOf(cell) ?? [cell];
    const amount = parts.map((part) => this.amountOf(part, cells, line)).reduce(add, integer(0));
    if (amount.num < 0n) throw new RowFault('invalid', `negative ${this.name} ${cell}`);
    if (isBelow(this.capacity, amount))
      throw new RowFault('tooLarge', `${this.name} ${cell} is above the capacity ${this.writtenCapacity}`);
    const exact = fromRational(this.asShares ? divide(amount, this.capacity) : amount);
    const dependsOnRow = parts.some((part) => this.split(part).per);
    if (!dependsOnRow && this.amountByCell.size < MOST_CELLS_KEPT) this.amountByCell.set(cell, exact);
    return exact;
  }

  /** Refuses, or warns of, units that do not go together. Call it after the last row. */
  finish(): void {
    const { name, writtenCapacity, smallest, perCell } = this;
    const { note, warn } = this.context;
    const { suffix } = this.split(writtenCapacity);
    const plainHasUnit = /bytes?\b/i.test(name) || this.sizes.plainHasUnit === true;
    const holdsMultiples = suffix === 'binary' || suffix === 'decimal';
    // A capacity of 768Gi over plain cells in MiB would make every request tiny, and the optimum 1.
    if (smallest.size === 1 && smallest.has(undefined) && holdsMultiples && !plainHasUnit)
      throw new InputError(
        `--capacity gives ${name} as ${writtenCapacity}, but its cells are plain numbers of no stated unit; give the capacity as a plain number in their unit`,
      );
    const hasPowersOf1000 = suffix === 'decimal' || smallest.has('decimal');
    if (hasPowersOf1000 && perCell)
      throw new InputError(
        `${name} ${perCell} is Slurm's, in powers of 1024, but a bare M or G here is in powers of 1000; write Mi and Gi, or name the column ReqMem`,
      );
    if (hasPowersOf1000)
      note(`${quote(name)}: k, M, G and T read as powers of 1000, and Ki, Mi, Gi and Ti as powers of 1024`);
    if (this.lacksNodeCounts)
      warn(`${quote(name)} is for each node, and with no column NNodes each job counts as one node`);
    const doubt = this.mixedSuffixes(holdsMultiples, plainHasUnit);
    if (doubt) warn(`${quote(name)} ${doubt}`);
  }

  /** What looks like a slip, as a phrase that follows the column's name. */
  private mixedSuffixes(holdsMultiples: boolean, plainHasUnit: boolean): string | undefined {
    const { name, writtenCapacity: capacity, largest } = this;
    const plain = this.smallest.get(undefined);
    const fraction = this.smallest.get('fraction');
    const multiple = this.smallest.get('binary') ?? this.smallest.get('decimal');
    if (fraction && (multiple || holdsMultiples || MEMORY.test(wordsOf(name))))
      return `has ${quote(fraction.cell)} beside ${multiple ? quote(multiple.cell) : `the capacity ${capacity}`}; a small m, u or n is read as a fraction, and megabytes are M or Mi`;
    if (!plain || !largest || plainHasUnit || isBelow(largest.amount, MILLION)) return undefined;
    if (!isBelow(multiply(plain.amount, SUSPICIOUS_RATIO), largest.amount)) return undefined;
    return `has ${quote(plain.cell)} beside ${quote(largest.cell)}; a plain number is read as single units, such as bytes, so give it a suffix if it means more`;
  }

  private split(cell: string): SuffixedAmount {
    return splitSuffix(cell, this.sizes.bareSuffixIsBinary);
  }

  private valueOf({ factor, suffix }: SuffixedAmount, number: Exact): Rational {
    return multiply(toRational(number), suffix ? factor : (this.sizes.plainFactor ?? factor));
  }

  private amountOf(cell: string, cells: readonly string[], line: number): Rational {
    const written = this.split(this.sizes.zero?.test(cell) ? '0' : cell);
    let amount = this.valueOf(written, numberIn(this.name, written.digits, line, this.context.decimals));
    if (written.per) {
      amount = multiply(amount, this.countOf(written.per, cell, cells, line));
      this.perCell ??= cell;
    }
    if (amount.num <= 0n) return amount;
    const { suffix } = written;
    const least = this.smallest.get(suffix);
    if (!least || isBelow(amount, least.amount)) this.smallest.set(suffix, { cell, amount });
    if (suffix && (!this.largest || isBelow(this.largest.amount, amount))) this.largest = { cell, amount };
    return amount;
  }

  /** How many nodes, or processors, the job in this row has. */
  private countOf(per: 'node' | 'processor', cell: string, cells: readonly string[], line: number): Rational {
    const { table, decimals } = this.context;
    const name = COUNT_COLUMNS[per].find((candidate) => table.header.includes(candidate));
    if (name) {
      // 1024 of them are written as 1K.
      const { digits, factor } = splitSuffix(textOf(cells, table.header.indexOf(name)), true);
      return multiply(toRational(numberIn(name, digits, line, decimals)), factor);
    }
    if (per === 'processor')
      throw new InputError(`${this.name} ${cell} is for each processor, so the table needs a column NCPUS`);
    this.lacksNodeCounts = true;
    return integer(1);
  }
}
