// kubectl prints the requests of a pod's containers as a list, as in 500m,750m, and <none> where there are none.
import { InputError, quote } from '../../model/errors.js';
import type { ReadOptions } from '../read-options.js';
import { hasCommaGroups } from '../text/decimals.js';
import type { Note } from '../text/text.js';
import { splitQuantity } from './quantities.js';
import type { Sample, InputTable } from './table.js';

const NONE = '<none>';
const LIST = /^\d+(\.\d+)?[a-zA-Z]{0,2}(,\d+(\.\d+)?[a-zA-Z]{0,2})+$/;
/** Under a decimal comma, this is one number. */
const DECIMAL = /^(\d+|\d{1,3}(\.\d{3})+),\d+[a-zA-Z]{0,2}$/;
/** No container asks for 05, nor for a few bytes beside gigabytes. */
const NO_LIST = /,0\d|^\d+,\d+[kKMGT]/;
/** One may ask for 0 GPUs, but where nothing points to kubectl, 0,5 and 1,0 are decimals. */
const WITH_ZERO = /^0,|,0/;
const MILLICORES = /^[\d,]+m$/;

const isGrouped = (cell: string): boolean => hasCommaGroups(splitQuantity(cell, false).digits);
const isSurelyList = (cell: string): boolean => LIST.test(cell) && !DECIMAL.test(cell) && !isGrouped(cell);

/** The parts of a cell, if it may be a list. */
export function listedAmounts(cell: string): string[] | undefined {
  return cell === NONE ? [] : LIST.test(cell) ? cell.split(',') : undefined;
}

/** Tells the lists in a table's amounts from numbers with a comma. */
export class AmountLists {
  /** A cell that was read as a list. */
  list?: string;
  private readonly isKubectl: boolean;
  /** A cell that was read as one number, and could be a list. */
  private doubtful?: string;
  private hasDecimalCommas: boolean;

  /** A comma in a time can only be a decimal mark. */
  constructor(
    private readonly table: InputTable,
    sample: Sample,
    timeColumns: readonly number[],
    private readonly mark: ReadOptions['decimal'],
  ) {
    this.hasDecimalCommas = sample.some((cells) => timeColumns.some((column) => DECIMAL.test(cells[column])));
    const isItsCell = (cell: string, column: number): boolean =>
      cell === NONE ||
      (isSurelyList(cell) && /[a-z]/i.test(cell)) ||
      (MILLICORES.test(cell) && /cpu/i.test(table.header[column] ?? ''));
    this.isKubectl =
      !table.commaCountry && !this.hasDecimalCommas && sample.some((cells) => cells.some(isItsCell));
  }

  /** Undefined for a cell that is to be read as one number. */
  partsOf(cell: string): string[] | undefined {
    if (cell !== NONE && !cell.includes(',')) return undefined;
    const parts = listedAmounts(cell);
    if (!parts) return undefined;
    if (cell === NONE || this.isList(cell)) {
      this.list ??= cell;
      return parts;
    }
    if (NO_LIST.test(cell) || WITH_ZERO.test(cell)) this.hasDecimalCommas = true;
    else if (!isGrouped(cell)) this.doubtful ??= cell;
    return undefined;
  }

  finish(note: Note): void {
    const { list, doubtful } = this;
    if (list) note(`amounts such as ${quote(list)} read as kubectl's: a list adds up, and ${NONE} is 0`);
    if (!doubtful || this.mark || this.table.commaCountry) return;
    const advice =
      "pass --decimal point if it lists a pod's containers, which add up, or --decimal comma if it is one number";
    if (list)
      throw new InputError(`the amount ${quote(doubtful)} could be a list, as ${quote(list)} is; ${advice}`);
    if (!this.hasDecimalCommas)
      note(`the amount ${quote(doubtful)} is read as ${doubtful.replace(',', '.')}; ${advice}`, 'warning');
  }

  private isList(cell: string): boolean {
    if (this.table.commaCountry) return false;
    if (isSurelyList(cell)) return true;
    if (this.mark === 'comma' || NO_LIST.test(cell)) return false;
    return this.isKubectl || (this.mark === 'point' && !isGrouped(cell));
  }
}
