// A workbook stores a date, a time or a duration as a number of days. Only the cell's format tells them from numbers.
import { integer } from '../../model/rational.js';
import { clockOf, plainSeconds, secondsInWords } from '../times/durations.js';
import type { Package } from './package.js';

type DateKind = 'date' | 'time' | 'duration';

export interface CellStyle {
  readonly kind?: DateKind;
  readonly code?: string;
  /** Whether its format is 0, which shows whole numbers. */
  readonly isRounded: boolean;
}

const MILLISECONDS_IN_A_DAY = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
/** A time of day, or one that has run past midnight, is stored as a date in the first year. */
const FIRST_YEAR = 367;

/** The formats that ECMA-376 numbers, so that a workbook need not spell them out. */
function builtInKind(id: number): DateKind | undefined {
  if (id === 46) return 'duration';
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return 'time';
  const isWithin = (first: number, last: number): boolean => id >= first && id <= last;
  return isWithin(14, 22) || isWithin(27, 36) || isWithin(50, 58) || isWithin(71, 81) ? 'date' : undefined;
}

/** Of a format such as yyyy-mm-dd or [h]:mm. Undefined for the format of a number. */
function kindOfFormat(code: string): DateKind | undefined {
  const [unquoted] = code.replace(/"[^"]*"|[\\_*]./g, '').split(';');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const letters = unquoted.replace(/\[[^\]]*\]|general|am\/pm/gi, '');
  if (/[#?]|^0/.test(letters)) return undefined;
  if (/[yd]|mmm/i.test(letters)) return 'date';
  return /[hms]/i.test(letters) ? 'time' : undefined;
}

/** The styles of a workbook, by the index that a cell gives. */
export function dateStyles(book: Package, path: string): CellStyle[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  let section = '';
  book.visit(path, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === 'numFmt' && section === 'numFmts') codes.set(numFmtId, formatCode);
      else if (tag === 'xf' && section === 'cellXfs') formats.push(numFmtId ?? '0');
      else if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
    },
  });
  return formats.map((id) => {
    const code = codes.get(id);
    const kind = code === undefined ? builtInKind(Number(id)) : kindOfFormat(code);
    return { code, kind, isRounded: code === undefined ? id === '1' : code === '0' };
  });
}

/** Excel's strict format prints the float behind a time to its last digit, as in 08:29:59.99999979045242400. */
const NOISY = /^(.*\d:\d\d:\d\d)(\.\d{7,})$/;

export const isNoisy = (stored: string): boolean => /\.\d{7}/.test(stored);

/** A date, a time or a duration that is stored in ISO 8601. It stands as it is, whatever the zone of the machine. */
export function storedDateText(stored: string): string {
  const seconds = secondsInWords(stored);
  const text = seconds ? clockOf(seconds) : stored.replace(/^(1899-12-3[01])?T|Z$/g, '');
  const [, whole, fraction] = NOISY.exec(text) ?? [];
  if (whole === undefined) return text;
  const milliseconds = Math.round(1000 * Number(fraction));
  if (milliseconds < 1000) return `${whole}.${String(milliseconds).padStart(3, '0')}`;
  const clock = plainSeconds(whole);
  if (clock !== undefined) return clockOf(integer(clock + 1));
  const next = new Date(Date.parse(`${whole}Z`) + 1000);
  return Number.isNaN(next.getTime()) ? text : next.toISOString().slice(0, -1);
}

/** As ISO 8601 with no zone, or as hours, minutes and seconds. */
export function dateText(days: number, kind: DateKind, epoch: 1900 | 1904): string {
  const time = Math.round(days * MILLISECONDS_IN_A_DAY);
  const date = new Date(DAY_ZERO[epoch] + time);
  if (Number.isNaN(date.getTime()) || time < 0) return 'an invalid date';
  const iso = date.toISOString().slice(0, -1);
  const isClock = kind === 'duration' || days < (kind === 'date' && epoch === 1904 ? 1 : FIRST_YEAR);
  return isClock ? `${Math.floor(time / 3_600_000)}${iso.slice(-10)}` : iso;
}
