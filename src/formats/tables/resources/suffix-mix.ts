// The kinds of suffix in one column, and whether they go together.
import { quote } from '../../../model/errors.js';
import { compareRationals, integer, multiply, type Rational } from '../../../model/rational.js';
import { wordsOf } from '../../text/text.js';
import { splitSuffix, type SuffixedAmount } from './quantities.js';

const MILLION = integer(1_000_000);
/** Plain bytes beside 1Gi are usual in Kubernetes; a plain number so many times smaller has likely lost its suffix. */
const SUSPICIOUS_RATIO = integer(100);
const MEMORY = /\b(mem|memory|ram|disk|storage)\b/;

interface Cell {
  readonly cell: string;
  readonly amount: Rational;
}

export class SuffixMix {
  /** By the kind of suffix, where undefined is none. */
  private readonly smallest = new Map<SuffixedAmount['suffix'], Cell>();
  /** Of the cells with a suffix. */
  private largest?: Cell;

  add(suffix: SuffixedAmount['suffix'], cell: string, amount: Rational): void {
    const least = this.smallest.get(suffix);
    if (!least || compareRationals(amount, least.amount) < 0) this.smallest.set(suffix, { cell, amount });
    if (suffix && (!this.largest || compareRationals(amount, this.largest.amount) > 0))
      this.largest = { cell, amount };
  }

  has(suffix: SuffixedAmount['suffix']): boolean {
    return this.smallest.has(suffix);
  }

  get arePlain(): boolean {
    return this.smallest.size === 1 && this.has(undefined);
  }

  /** What looks like a slip, as a phrase that follows the column's name. */
  doubt(name: string, capacity: string, plainHasUnit: boolean): string | undefined {
    const plain = this.smallest.get(undefined);
    const fraction = this.smallest.get('fraction');
    const multiple = this.smallest.get('binary') ?? this.smallest.get('decimal');
    const holdsMultiples = ['binary', 'decimal'].includes(splitSuffix(capacity).suffix ?? '');
    if (fraction && (multiple || holdsMultiples || MEMORY.test(wordsOf(name))))
      return `has ${quote(fraction.cell)} beside ${multiple ? quote(multiple.cell) : `the capacity ${capacity}`}; a small m, u or n is read as a fraction, and megabytes are M or Mi`;
    const { largest } = this;
    if (!plain || !largest || plainHasUnit || compareRationals(largest.amount, MILLION) < 0) return undefined;
    if (compareRationals(multiply(plain.amount, SUSPICIOUS_RATIO), largest.amount) >= 0) return undefined;
    return `has ${quote(plain.cell)} beside ${quote(largest.cell)}; a plain number is read as single units, such as bytes, so give it a suffix if it means more`;
  }
}
