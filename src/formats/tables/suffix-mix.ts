import { quote } from '../../model/errors.js';
import { compareRationals, integer, multiply, type Rational } from '../../model/rational.js';
import { wordsOf } from '../text/words.js';
import { splitQuantity, type Quantity } from './quantities.js';

const MILLION = integer(1_000_000);
/** Plain bytes beside 1Gi are usual in Kubernetes; a plain number so many times smaller has likely lost its suffix. */
const SUSPICIOUS_RATIO = integer(100);
const MEMORY = /\b(mem|memory|ram|disk|storage)\b/;

interface Cell {
  readonly cell: string;
  readonly amount: Rational;
}

/** The kinds of suffix in one column, and whether they go together. */
export class SuffixMix {
  private readonly smallest = new Map<Quantity['suffix'], Cell>();
  /** Of the cells with a suffix. */
  private largest?: Cell;

  add(suffix: Quantity['suffix'], cell: string, amount: Rational): void {
    const least = this.smallest.get(suffix);
    if (!least || compareRationals(amount, least.amount) < 0) this.smallest.set(suffix, { cell, amount });
    if (suffix && (!this.largest || compareRationals(amount, this.largest.amount) > 0))
      this.largest = { cell, amount };
  }

  has(suffix: Quantity['suffix']): boolean {
    return this.smallest.has(suffix);
  }

  get arePlain(): boolean {
    return this.smallest.size === 1 && this.has(undefined);
  }

  /** What looks like a slip, as a phrase that follows the column's name. */
  doubt(name: string, capacity: string, plainHasUnit: boolean): string | undefined {
    const [plain, fraction] = [this.smallest.get(undefined), this.smallest.get('fraction')];
    const multiple = this.smallest.get('binary') ?? this.smallest.get('decimal');
    const holdsMultiples = ['binary', 'decimal'].includes(splitQuantity(capacity, false).suffix ?? '');
    if (fraction && (multiple || holdsMultiples || MEMORY.test(wordsOf(name).join(' '))))
      return `has ${quote(fraction.cell)} beside ${multiple ? quote(multiple.cell) : `the capacity ${capacity}`}; a small m, u or n is read as a fraction, and megabytes are M or Mi`;
    const { largest } = this;
    if (!plain || !largest || plainHasUnit || compareRationals(largest.amount, MILLION) < 0) return undefined;
    return compareRationals(multiply(plain.amount, SUSPICIOUS_RATIO), largest.amount) < 0
      ? `has ${quote(plain.cell)} beside ${quote(largest.cell)}; a plain number is read as single units, such as bytes, so give it a suffix if it means more`
      : undefined;
  }
}
