// Tells a file's layout from its content.
import { at, InputError, quote } from '../model/errors.js';
import type { Draft } from './draft.js';
import { parseInstanceJson } from './json/instance-json.js';
import { isJsonLines, recordsTable } from './json/records.js';
import { parseBareNumbers } from './layouts/bare-numbers.js';
import { hasEdgeLines, isDimacs } from './layouts/dimacs.js';
import { fixedWidthTable, withoutSteps } from './layouts/sacct.js';
import { withSuspendedTime } from './layouts/suspended.js';
import { SWF_WIDTH, swfTable } from './layouts/swf.js';
import { withTresColumns } from './layouts/tres.js';
import { warnOfIdleFlags } from './idle-flags.js';
import type { LeftOut } from './left-out.js';
import type { ReadOptions } from './read-options.js';
import { csvTable, likelyTable } from './tables/csv.js';
import { positionsFitNoRow, positionsOf } from './tables/positions.js';
import { readTable } from './tables/read-table.js';
import type { InputTable } from './tables/table.js';
import { refuseForeignFile } from './text/foreign-files.js';
import { decode, isComment, linesOf, type Note } from './text/text.js';

const REDUCTION = '"infostation generate reduction --graph FILE --colors B"';

function firstLineOf(text: string): string {
  for (const { content } of linesOf(text)) if (!isComment(content)) return content;
  return '';
}

/** A table that lacks something, which reading it will name. Anything else is refused here. */
function nearestTable(text: string, options: ReadOptions, note: Note): InputTable {
  const likely = likelyTable(text, note);
  if (likely?.named) return likely.table;
  if (positionsOf(options)) throw positionsFitNoRow(likely?.table, options);
  if (!likely) {
    throw new InputError(
      `no known format starts with ${quote(firstLineOf(text))}. A table needs a header with start and end, or ` +
        '--column start=NAME --column end=NAME; a temporal file starts with "n capacity 0 0"',
    );
  }
  const { header, line } = likely.table;
  const other =
    header.length === SWF_WIDTH
      ? '. A file in the Standard Workload Format has spaces between its numbers, and only lines that start with ; above them'
      : header.length <= 4
        ? '. A temporal file starts with "n capacity 0 0"'
        : '';
  throw new InputError(
    `line ${line}: this looks like a table of ${header.length} columns with no header; give their positions, as in --column start=1 --column end=2${other}`,
  );
}

function recogniseText(text: string, options: ReadOptions, note: Note): InputTable | Draft[] {
  const firstLine = firstLineOf(text);
  if (firstLine === '') {
    // With no header, every row may start with a comment mark.
    const marked = positionsOf(options) && csvTable(text, options, note);
    if (marked) return marked;
    throw new InputError('the file is empty');
  }
  if (/^(\{|\[\s*($|[[{\]])|\/\*)/.test(firstLine)) {
    const json = text.replace(/^(\s*#.*\n)+/, (comments) => comments.replaceAll('#', '//'));
    return firstLine.startsWith('[') || isJsonLines(json)
      ? recordsTable(json, options)
      : [parseInstanceJson(json, options, note)];
  }
  if (isDimacs(text))
    throw new InputError(`this is a DIMACS graph; make an instance of it with ${REDUCTION}`);
  const table =
    (!positionsOf(options) && swfTable(text, note)) ||
    (fixedWidthTable(text) ?? csvTable(text, options, note));
  if (table) return table;
  if (hasEdgeLines(text))
    throw new InputError(
      `this looks like a DIMACS graph that lacks the line "p edge NODES EDGES"; add it, then use ${REDUCTION}`,
    );
  return parseBareNumbers(text, options, note) ?? nearestTable(text, options, note);
}

function withSlurmConventions(table: InputTable, options: ReadOptions, note: Note): InputTable {
  const jobs = withoutSteps(table, options, note);
  return withSuspendedTime(withTresColumns(jobs, options, note), options);
}

/** A draft of each instance in a file. */
export async function draftsOf(
  bytes: Uint8Array,
  options: ReadOptions,
  leftOut: LeftOut,
  note: Note,
): Promise<Draft[]> {
  refuseForeignFile(bytes);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  if (isZip) warnOfIdleFlags({ encoding: options.encoding }, 'a workbook has its own', note);
  else warnOfIdleFlags({ sheet: options.sheet }, 'this file is no workbook', note);
  const found = isZip
    ? (await import('./tables/workbook/workbook.js')).workbookTable(bytes, options, note)
    : recogniseText(decode(bytes, note, options.encoding), options, note);
  if (Array.isArray(found)) return found;
  if (found.fields) {
    warnOfIdleFlags({ decimal: options.decimal }, `${found.format} has decimal points`, note);
    return [readTable(found, { ...options, decimal: undefined }, leftOut, note)];
  }
  return [
    at(found.place, () => readTable(withSlurmConventions(found, options, note), options, leftOut, note)),
  ];
}
