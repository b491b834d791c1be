// The layouts of text that are not JSON, and the conventions that each brings to the table reader.
import { at, InputError, quote } from '../../model/errors.js';
import { csvTable, likelyTable } from '../csv/find-table.js';
import type { Draft, ReadContext } from '../draft.js';
import { warnOfIdleFlags } from '../flags.js';
import { chosenPositions, positionsFitNoRow } from '../tables/columns/positions.js';
import { readTable } from '../tables/read-table.js';
import type { InputTable } from '../tables/table.js';
import { parseBareNumbers } from './bare-numbers.js';
import { hasEdgeLines, isDimacs } from './dimacs.js';
import { fixedWidthTable } from './fixed-width.js';
import { withSlurmConventions, withSlurmSizes } from './slurm/conventions.js';
import { SWF_WIDTH, swfTable } from './swf.js';

const REDUCTION = '"infostation generate reduction --graph FILE --colors B"';
/** "n capacity 0 0", and "index start end size". */
const TEMPORAL_WIDTH = 4;

function draftsOfSwf(table: InputTable, context: ReadContext): Draft[] {
  const { decimal, ...options } = context.options;
  warnOfIdleFlags({ decimal }, `${table.format} has decimal points`, context.note);
  return [readTable(withSlurmSizes(table, false), { ...context, options })];
}

/** For a table with the user's own columns. Any such table may be an export of Slurm's. */
export function draftsOfTable(table: InputTable, context: ReadContext): Draft[] {
  return [at(table.place, () => readTable(withSlurmConventions(table, context), context))];
}

function hintOnWidth(width: number): string {
  if (width === SWF_WIDTH)
    return '. A file in the Standard Workload Format has spaces between its numbers, and only lines that start with ; above them';
  return width <= TEMPORAL_WIDTH ? '. A temporal file starts with "n capacity 0 0"' : '';
}

/** For a text that fits no layout: a table that lacks something, which reading it will name. Anything else is refused. */
function nearestTable(text: string, firstLine: string, context: ReadContext): InputTable {
  const likely = likelyTable(text, context);
  if (likely?.hasNames) return likely.table;
  const table = likely?.table;
  if (chosenPositions(context.options)) throw positionsFitNoRow(table, context.options);
  if (!table)
    throw new InputError(
      `no known format starts with ${quote(firstLine)}. A table needs a header with start and end, or ` +
        '--column start=NAME --column end=NAME; a temporal file starts with "n capacity 0 0"',
    );
  const width = table.header.length;
  throw new InputError(
    `line ${table.line}: this looks like a table of ${width} columns with no header; give their positions, as in --column start=1 --column end=2${hintOnWidth(width)}`,
  );
}

/** `firstLine` is the first that is no comment. */
export function draftsOfText(text: string, firstLine: string, context: ReadContext): Draft[] {
  if (firstLine === '') {
    // With no header, every row may start with a comment mark.
    const marked = chosenPositions(context.options) && csvTable(text, context);
    if (!marked) throw new InputError('the file is empty');
    return draftsOfTable(marked, context);
  }
  if (isDimacs(text))
    throw new InputError(`this is a DIMACS graph; make an instance of it with ${REDUCTION}`);
  const swf = swfTable(text, context);
  if (swf) return draftsOfSwf(swf, context);
  const table = fixedWidthTable(text) ?? csvTable(text, context);
  if (table) return draftsOfTable(table, context);
  if (hasEdgeLines(text))
    throw new InputError(
      `this looks like a DIMACS graph that lacks the line "p edge NODES EDGES"; add it, then use ${REDUCTION}`,
    );
  return parseBareNumbers(text, context) ?? draftsOfTable(nearestTable(text, firstLine, context), context);
}
