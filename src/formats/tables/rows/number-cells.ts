// The number in a cell, and what to tell the user when there is none.
import { InputError, locate, quote } from '../../../model/errors.js';
import type { Exact } from '../../../model/exact-number.js';
import { RowFault, unreadable } from '../../left-out.js';
import { looksNumeric, type Decimals } from '../../text/decimals.js';
import { isMissing } from '../../text/text.js';
import { isWeightField } from '../columns/header.js';
import { splitSuffix } from '../resources/quantities.js';

/** How sacct, a spreadsheet and others show that a value did not fit its column. */
export const CUT_MARK = /(\+|\.\.\.|…|^#{3,})$/;

export const CUT_ADVICE = 'export the table again with whole cells, as sacct does with --parsable2';

const DURATION_FORMS = 'write it as a number, or as in 1:30:00, 1h 30m or PT1H30M';
const TIME_FORMS = 'write it as a number, or as in 2024-03-13 12:00 or 9:30';
const AMOUNT_FORMS = 'write it as a number, or under --capacity also as in 4Gi or 500m,750m';

/** Undefined where the cell is only noise, and its row may as well be left out. */
function adviceOn(what: string, cell: string): string | undefined {
  if (what === 'copies') return undefined;
  if (isMissing(cell))
    return 'write 0 where a request needs none; --skip-invalid leaves out those of unknown size';
  if (!/\d/.test(cell)) return undefined;
  if (what === 'duration') return DURATION_FORMS;
  if (['start', 'end', 'time'].includes(what)) return TIME_FORMS;
  const hasSuffix = looksNumeric(splitSuffix(cell).digits);
  if (hasSuffix && isWeightField(what))
    return 'amounts with a suffix need --capacity NAME=AMOUNT in place of --k';
  return /^\d/.test(cell) ? AMOUNT_FORMS : undefined;
}

function notANumber(what: string, cell: string): RowFault {
  if (/^[\d#]/.test(cell) && CUT_MARK.test(cell))
    return unreadable(`${what}: ${quote(cell)} is cut short at its ${cell.at(-1)}`, CUT_ADVICE);
  const detail = cell === '' ? `${what} is empty` : `${what}: ${quote(cell)} is not a number`;
  return unreadable(detail, adviceOn(what, cell));
}

/** `what` is the cell's field, or the name of its resource. A cell that is no number throws a RowFault. */
export function numberIn(what: string, cell: string, line: number, decimals: Decimals): Exact {
  if (!looksNumeric(cell)) throw notANumber(what, cell);
  try {
    return decimals.read(cell, line);
  } catch (error) {
    // A doubt about the decimal mark concerns the whole file, so it is no reason to skip a row.
    if (!(error instanceof InputError) || error.code === 'decimal-mark') throw locate(error, what);
    throw unreadable(`${what}: ${error.message}`);
  }
}

/** For a cell whose fault does not cost the row. */
export function unlessFaulty(read: () => Exact): Exact | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof RowFault) return undefined;
    throw error;
  }
}
