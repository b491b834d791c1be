// kubectl prints the requests of a pod's containers as a list, as in 500m,750m, and <none> where there are none.
import { InputError, quote } from '../../../model/errors.js';
import { hasCommaGroups } from '../../text/decimals.js';
import type { ColumnContext } from '../columns/columns.js';
import { INTERVAL_FIELDS } from '../columns/header.js';
import { splitSuffix } from './quantities.js';

const NONE = '<none>';
const LIST = /^\d+(\.\d+)?[a-zA-Z]{0,2}(,\d+(\.\d+)?[a-zA-Z]{0,2})+$/;
/** Under a decimal comma, this is one number. */
const DECIMAL = /^(\d+|\d{1,3}(\.\d{3})+),\d+[a-zA-Z]{0,2}$/;
/** No container asks for 05, nor for a few bytes beside gigabytes. */
const NO_LIST = /,0\d|^\d+,\d+[kKMGT]/;
/** One may ask for 0 GPUs, but where nothing points to kubectl, 0,5 and 1,0 are decimals. */
const WITH_ZERO = /^0,|,0/;
const MILLICORES = /^[\d,]+m$/;

const isGrouped = (cell: string): boolean => hasCommaGroups(splitSuffix(cell).digits);
const isSurelyList = (cell: string): boolean => LIST.test(cell) && !DECIMAL.test(cell) && !isGrouped(cell);

/** The parts of a cell, if it may be a list. */
export function listedAmounts(cell: string): string[] | undefined {
  if (cell === NONE) return [];
  return LIST.test(cell) ? cell.split(',') : undefined;
}

/** Tells the lists in a table's amounts from numbers with a comma. */
export class AmountLists {
  /** A cell that was read as a list. */
  private list?: string;
  private readonly isKubectl: boolean;
  /** A cell that was read as one number, and could be a list. */
  private doubtful?: string;
  private hasDecimalCommas: boolean;

  constructor(private readonly context: ColumnContext) {
    const { table, sample, columns } = context;
    // A comma in a time can only be a decimal mark.
    const timeColumns = [...INTERVAL_FIELDS, 'time'].flatMap((field) => columns.fields.get(field) ?? []);
    this.hasDecimalCommas = sample.some((cells) => timeColumns.some((column) => DECIMAL.test(cells[column])));
    const showsKubectl = (cell: string, column: number): boolean =>
      cell === NONE ||
      (isSurelyList(cell) && /[a-z]/i.test(cell)) ||
      (MILLICORES.test(cell) && /cpu/i.test(table.header[column] ?? ''));
    this.isKubectl =
      !table.hasSemicolons && !this.hasDecimalCommas && sample.some((cells) => cells.some(showsKubectl));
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

  finish(): void {
    const { list, doubtful } = this;
    const { table, options, note, warn, misreadBy } = this.context;
    if (list) {
      note(`amounts such as ${quote(list)} read as kubectl's: a list adds up, and ${NONE} is 0`);
      misreadBy.add('0.2');
    }
    if (!doubtful || options.decimal || table.hasSemicolons) return;
    const advice =
      "pass --decimal point if it lists a pod's containers, which add up, or --decimal comma if it is one number";
    if (list)
      throw new InputError(`the amount ${quote(doubtful)} could be a list, as ${quote(list)} is; ${advice}`);
    if (!this.hasDecimalCommas)
      warn(`the amount ${quote(doubtful)} is read as ${doubtful.replace(',', '.')}; ${advice}`);
  }

  private isList(cell: string): boolean {
    const { table, options } = this.context;
    if (table.hasSemicolons) return false;
    if (isSurelyList(cell)) return true;
    if (options.decimal === 'comma' || NO_LIST.test(cell)) return false;
    return this.isKubectl || (options.decimal === 'point' && !isGrouped(cell));
  }
}
