// The layouts of text that are not JSON, and the conventions that each brings to the table reader.
import { at, InputError, quote } from '../../model/errors.js';
import { csvTable, likelyTable } from '../csv/find-table.js';
import type { Draft, ReadContext } from '../draft.js';
import { warnOfIdleFlags } from '../flags.js';
import { chosenPositions, looksLikeValue } from '../tables/columns/positions.js';
import { readTable } from '../tables/read-table.js';
import { HEADER_LINES, type InputTable } from '../tables/table.js';
import { linesOf } from '../text/text.js';
import { parseBareNumbers } from './bare-numbers.js';
import { hasEdgeLines, isDimacs } from './dimacs.js';
import { withSlurmConventions, withSlurmSizes } from './slurm/sacct.js';
import { SWF_WIDTH, swfTable } from './swf.js';

const RULE = /^\s*-{3,}(\s+-+)+\s*$/;
const LONGEST_HEAD = 1_000_000;
const REDUCTION = '"infostation generate reduction --graph FILE --colors B"';
/** "n capacity 0 0", and "index start end size". */
const TEMPORAL_WIDTH = 4;

/** A table whose header is underlined with dashes, which show its columns, as sacct prints by default. */
function fixedWidthTable(text: string): InputTable | undefined {
  const head = text.slice(0, LONGEST_HEAD).split('\n', HEADER_LINES);
  const rule = head.findIndex((line) => RULE.test(line));
  if (rule < 1) return undefined;
  const title = head.findLastIndex((line, index) => index < rule && line.trim() !== '');
  const starts = [...head[rule].matchAll(/-+/g)].map(({ index }) => index);
  const isAligned = (line: string): boolean =>
    starts.slice(1).every((start) => /\s/.test(line[start - 1] ?? ' '));
  if (title < 0 || !isAligned(head[title])) return undefined;
  // A line whose spacing was changed is split at its spaces, and must then have a word for each column.
  const cellsOf = (line: string): string[] =>
    isAligned(line)
      ? starts.map((start, column) => line.slice(column === 0 ? 0 : start, starts[column + 1]).trim())
      : line.trim().split(/\s+/);
  return {
    format: 'a table of fixed widths',
    header: cellsOf(head[title]),
    line: title + 1,
    forEachRow(visit) {
      for (const { line, whole } of linesOf(text))
        if (line > rule + 1 && visit(cellsOf(whole), line) === false) return;
    },
  };
}

/** For a table with the user's own columns. Any such table may be an export of Slurm's. */
export function draftsOfTable(table: InputTable, context: ReadContext): Draft[] {
  return [at(table.place, () => readTable(withSlurmConventions(table, context), context))];
}

/** Why no row has values at the positions given. `table` is what the file looks like, if it looks like one. */
function positionsFitNoRow(table: InputTable | undefined, width: number, numeric: number[]): InputError {
  if (!table)
    return new InputError(
      `no line has ${width} cells with numbers or dates at the positions given; cells must be parted by commas, semicolons, tabs, bars, spaces or colons`,
    );
  const { header: cells, line } = table;
  const wrong = numeric.find((column) => !looksLikeValue(cells[column] ?? ''));
  const cause =
    cells.length < width || wrong === undefined
      ? `this table has ${cells.length} columns, and the flags name column ${width}`
      : `column ${wrong + 1} holds ${quote(cells[wrong])}, which is no number or date`;
  return new InputError(`line ${line}: ${cause}; positions count from 1`);
}

function hintOnWidth(width: number): string {
  if (width === SWF_WIDTH)
    return '. A file in the Standard Workload Format has spaces between its numbers, and only lines that start with ; above them';
  return width <= TEMPORAL_WIDTH ? '. A temporal file starts with "n capacity 0 0"' : '';
}

/** For a text that fits no layout: a table that lacks something, which reading it will name. Anything else is refused. */
function nearestTable(text: string, firstLine: string, context: ReadContext): InputTable {
  const [table, hasNames] = likelyTable(text, context);
  if (table && hasNames) return table;
  const positions = chosenPositions(context.options);
  if (positions) throw positionsFitNoRow(table, positions.width, positions.numeric);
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
  if (swf) {
    const { decimal, ...options } = context.options;
    warnOfIdleFlags({ decimal }, `${swf.format} has decimal points`, context.note);
    return [readTable(withSlurmSizes(swf, false), { ...context, options })];
  }
  const table = fixedWidthTable(text) ?? csvTable(text, context);
  if (table) return draftsOfTable(table, context);
  if (hasEdgeLines(text))
    throw new InputError(
      `this looks like a DIMACS graph that lacks the line "p edge NODES EDGES"; add it, then use ${REDUCTION}`,
    );
  return parseBareNumbers(text, context) ?? draftsOfTable(nearestTable(text, firstLine, context), context);
}
