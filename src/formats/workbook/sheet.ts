// The cells of one sheet, each as the text that a spreadsheet would show in full.
import { groupBy } from '../../model/arrays.js';
import { enforceLimit } from '../../model/limits.js';
import type { ReadOptions } from '../read-options.js';
import { faultyCell } from '../tables/table.js';
import { withMark } from '../text/decimals.js';
import { dateText, isNoisy, storedDateText, type CellStyle } from './dates.js';
import { damaged, type Attributes, type Package } from './package.js';

const RECALCULATE = 'open the workbook in a spreadsheet, recalculate all cells and save it again';

/** What the sheets of a workbook share. */
interface SharedParts {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  readonly epoch: 1900 | 1904;
  /** Whether the workbook says that its formulas are yet to be computed. */
  readonly awaitsCalculation: boolean;
  readonly decimal: ReadOptions['decimal'];
}

/** A cell as the XML has it. */
interface StoredCell {
  /** `r` is its name, `t` its type and `s` the index of its style. */
  readonly attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
}

/** The place, from 0, of a cell such as B7. */
function placeOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/i.exec(reference) ?? [];
  if (!letters) throw damaged(`a cell is named ${reference}`);
  const column = [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits) - 1, column: column - 1 };
}

/** Characters that XML cannot hold are written as _x000D_. */
const unescape = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16) || 32)).trim();

/** The texts that cells refer to by number. A text may come in pieces, and with a guide to its pronunciation. */
export function sharedStrings(book: Package, path: string): string[] {
  const strings: string[] = [];
  let inText = false;
  let inPhonetics = false;
  const mark = (tag: string, inside: boolean): void => {
    if (tag === 't') inText = inside;
    else if (tag === 'rPh') inPhonetics = inside;
    else if (tag === 'si' && inside) strings.push('');
  };
  const text = (content: string): void => {
    if (inText && !inPhonetics) strings[strings.length - 1] += content;
  };
  book.visit(path, { open: (tag) => mark(tag, true), text, close: (tag) => mark(tag, false) });
  return strings.map(unescape);
}

/** A workbook stores 0.1 + 0.2 as 0.30000000000000004, and shows 0.3. A number that is no short decimal at 15 digits, as 1/6, stays. */
function asShown(number: number): number {
  const shown = Number(number.toPrecision(15));
  return !Number.isInteger(number) && shown === Number(number.toPrecision(13)) ? shown : number;
}

/** `name` is how a fault names the cell. */
function cellText(cell: StoredCell, name: string, shared: SharedParts): string {
  const { t: type, s: style } = cell.attributes;
  const value = cell.value?.trim();
  if (cell.hasFormula && (value === undefined || (value === '' && type !== 'str')))
    return faultyCell(`the formula in ${name} has no saved value`, RECALCULATE);
  if (!value) return '';
  if (type === 'e') return faultyCell(`${name} holds the error ${value}`);
  if (type === 's')
    return shared.strings[Number(value)] ?? faultyCell(`${name} refers to a text that the workbook lacks`);
  if (type === 'b') return value === '1' ? 'true' : 'false';
  if (type === 'd') return storedDateText(value);
  if (type !== undefined && type !== 'n') return unescape(value);
  const kind = shared.styles[Number(style ?? 0)]?.kind;
  if (kind) return dateText(Number(value), kind, shared.epoch);
  return /^-?\d+$/.test(value) ? value : String(asShown(Number(value)));
}

/** Collects a sheet's cells as the XML parser meets them. */
export class Sheet {
  /** From 0, with gaps. */
  readonly rows: (string | undefined)[][] = [];
  width = 0;
  /** Whether it has merged cells, errors, dates stored as text or rounded numbers, which release 0.1 read otherwise. */
  hasRareCells = false;
  /** These three are as in `InputTable`. */
  readonly roundedColumns = new Set<number>();
  readonly misreadColumns = new Set<number>();
  readonly doubts = new Map<number, string>();
  /** The cells whose formula is saved as 0. */
  private readonly zeros: { row: number; column: number; name: string }[] = [];
  /** The columns that have a formula with another value. */
  private readonly computed = new Set<number>();
  /** By column: the last row of a formula that fills several cells, of which only the first holds it. */
  private readonly arrayEnds = new Map<number, number>();
  private mergedCells = 0;
  /** A row or a cell that does not name its place follows the one before. */
  private place = { row: -1, column: -1 };
  private cell: StoredCell = { attributes: {} };
  private inValue = false;
  private inPhonetics = false;

  constructor(
    readonly name: string,
    private readonly shared: SharedParts,
  ) {}

  open(tag: string, attributes: Attributes): void {
    const { row, column } = this.place;
    const { r: name, ref: range } = attributes;
    if (tag === 'row') this.place = { row: name ? placeOf(`A${name}`).row : row + 1, column: -1 };
    else if (tag === 'c') {
      this.place = name ? placeOf(name) : { row: Math.max(0, row), column: column + 1 };
      this.cell = { attributes };
    } else if (tag === 'v' || tag === 't') {
      this.inValue = true;
      this.cell.value ??= '';
    } else if (tag === 'f') {
      this.cell.hasFormula = true;
      if (attributes.t !== 'array' || !range) return;
      const last = placeOf(range.split(':').at(-1)!);
      for (let filled = column; filled <= last.column; filled++) this.arrayEnds.set(filled, last.row);
    } else if (tag === 'rPh') this.inPhonetics = true;
    else if (tag === 'mergeCell' && range) this.merge(range);
  }

  text(content: string): void {
    if (this.inValue && !this.inPhonetics) this.cell.value += content;
  }

  close(tag: string): void {
    this.inValue = false;
    if (tag === 'rPh') this.inPhonetics = false;
    if (tag !== 'c') return;
    const text = cellText(this.cell, `cell ${this.cell.attributes.r ?? this.place.column + 1}`, this.shared);
    if (text) this.store(text);
  }

  /**
   * Call it after the last cell. A library that writes a formula cannot compute it, and XlsxWriter saves 0 as its value.
   * But a program may have given some formulas a value, and a spreadsheet may have saved its zeros again.
   */
  judgeZeroFormulas(): void {
    const { awaitsCalculation } = this.shared;
    for (const [column, cells] of groupBy(this.zeros, (cell) => cell.column)) {
      const isMixed = this.computed.has(column);
      const isDoubtful = awaitsCalculation ? isMixed : !isMixed && cells.length > 1;
      const which = isMixed ? `saved as 0, as in cell ${cells[0].name}` : 'all saved as 0';
      if (isDoubtful)
        this.doubts.set(
          column,
          `has formulas that are ${which}; if they were never computed, ${RECALCULATE}`,
        );
      if (!awaitsCalculation || isMixed) continue;
      this.misreadColumns.add(column);
      for (const { row, name } of cells) {
        const detail = `the formula in cell ${name} has no computed value, only the 0 that a program saved in its place`;
        this.rows[row][column] = faultyCell(detail, RECALCULATE);
      }
    }
  }

  /** A merged cell holds for each of its rows. */
  private merge(range: string): void {
    const { rows } = this;
    const [first, last = first] = range.split(':').map(placeOf);
    const lastRow = Math.min(last.row, rows.length - 1);
    this.mergedCells += Math.max(0, lastRow - first.row);
    enforceLimit('workbookCells', this.mergedCells);
    for (let below = first.row + 1; below <= lastRow; below++) {
      this.hasRareCells = true;
      if (rows[below]) rows[below][first.column] = rows[first.row]?.[first.column];
    }
  }

  private store(text: string): void {
    const { rows, shared } = this;
    const { row, column } = this.place;
    const { attributes, value, hasFormula } = this.cell;
    const { t: type = 'n', s: style = 0, r: name } = attributes;
    this.width = Math.max(this.width, column + 1);
    enforceLimit('workbookCells', Math.max(rows.length, row + 1) * this.width);

    // A date is stored as a number too, but its text is none.
    const isNumber = type === 'n' && !Number.isNaN(Number(text));
    const marked = isNumber ? withMark(text, shared.decimal) : text;
    rows[row] ??= [];
    rows[row][column] = marked;
    if (isNumber && shared.styles[Number(style)]?.isRounded) this.roundedColumns.add(column);
    if (hasFormula || row <= (this.arrayEnds.get(column) ?? -1)) {
      if (type === 'n' && value?.trim() === '0')
        this.zeros.push({ row, column, name: name ?? `${column + 1}` });
      else this.computed.add(column);
    }

    const stored = type === 'n' ? Number(value) : 0;
    const hasLostNoise = Number(text) === asShown(stored) && Number(text) !== stored;
    this.hasRareCells ||= type === 'd' || type === 'e' || hasLostNoise;
    const isOddDate = type === 'd' && (isNoisy(value!) || value!.startsWith('P'));
    if (marked !== text || isOddDate) this.misreadColumns.add(column);
  }
}
