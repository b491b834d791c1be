// Splits a text into rows and cells, once it is known where its table starts and what parts its cells.
import Papa from 'papaparse';
import { InputError } from '../../model/errors.js';
import type { Warn } from '../../model/options.js';
import type { ReadContext } from '../draft.js';
import { mayBeSacctHeader } from '../layouts/slurm/sacct.js';
import { filledCells, looksLikeRow, type InputTable, type RowVisitor } from '../tables/table.js';
import { lineCounter, linesOf } from '../text/text.js';
import { FORMULA } from './write-csv.js';

export interface TextLine {
  /** The whole text that it is a line of. */
  readonly text: string;
  readonly content: string;
  readonly offset: number;
}

/** A table's first line, and how to split it. */
export interface TableStart extends TextLine {
  readonly delimiter: string;
  /** Whether the table's columns are given by position. */
  readonly byPosition?: boolean;
  /** Whether one space parts two cells, and a backslash escapes a quote, as R writes them. Otherwise any spaces do. */
  readonly keepsEmptyCells?: boolean;
}

function cleanCell(cell: string): string {
  // A quote after a space is not a quote to the parser, but people type it so.
  const isQuotedAfterSpace = cell.charCodeAt(0) <= 32 && /^\s+".*"\s*$/.test(cell);
  const text = isQuotedAfterSpace ? cell.trim().slice(1, -1).trim() : cell.trim();
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** The cells of a line that is a whole row. Its quotes count only if they close, and leave it `width` cells. */
function cellsOfWholeLine(line: string, delimiter: string, width = 0): string[] {
  const plain = line.split(delimiter);
  if (!line.includes('"')) return plain;
  const { data, errors } = Papa.parse<string[]>(line, { delimiter, newline: '\n' });
  return errors.length === 0 && data[0].length >= width ? data[0] : plain;
}

export function cellsOfLine({ content, delimiter, byPosition }: TableStart): string[] {
  // A first row with a stray quote must not pass for a title.
  const written = byPosition
    ? cellsOfWholeLine(content, delimiter)
    : Papa.parse<string[]>(content, { delimiter }).data[0];
  const cells = written?.map(cleanCell) ?? [];
  return delimiter === ' ' ? cells.filter(Boolean) : cells;
}

/**
 * A quote at the start of a cell, as in a job named "abc, makes a parser take all up to the next quote for one cell.
 * `record` is the text of one parsed row.
 */
function doubtQuote(record: string, line: number, delimiter: string, width: number, warn: Warn): void {
  const lines = record.trimEnd().split('\n');
  const cellsOf = (text: string): string[] => text.split(delimiter).map((cell) => cell.trim());
  if (lines.filter((text) => looksLikeRow(cellsOf(text), width)).length < 2) return;
  const doubt = `line ${line}: a quoted cell runs on to line ${line + lines.length - 1}, over what look like whole rows`;
  const advice = 'remove the quote if it is a stray one';
  // Quoting is the rule with commas, and rare with tabs and bars.
  if (delimiter === '\t' || delimiter === '|') throw new InputError(`${doubt}; ${advice}`);
  warn(`${doubt}, and they are read as one; ${advice}`);
}

/** Visits every row, the first included. A quoted cell may run over several lines. */
function parseRows(start: TableStart, { warn }: ReadContext, visit: RowVisitor): void {
  const { text, offset, delimiter, keepsEmptyCells } = start;
  const body = text.slice(offset);
  const lineAt = lineCounter(text);
  const width = filledCells(cellsOfLine(start));
  const dropsEmptyCells = delimiter === ' ' && !keepsEmptyCells;
  let cursor = 0;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    escapeChar: keepsEmptyCells && body.includes('\\"') ? '\\' : '"',
    // The fast mode splits the whole text at once, which doubles the memory.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const line = lineAt(offset + cursor);
      if (errors.length > 0)
        throw new InputError(
          `line ${line}: a quoted cell is not closed properly; is its quote a stray one, or the file cut off?`,
        );
      const lastLine = lineAt(offset + meta.cursor - 1);
      if (lastLine > line) doubtQuote(body.slice(cursor, meta.cursor), line, delimiter, width, warn);
      cursor = meta.cursor;
      const cells = data.map(cleanCell);
      if (visit(dropsEmptyCells ? cells.filter(Boolean) : cells, line) === false) parser.abort();
    },
  });
}

/** For a program that quotes no cell, so that each of its lines is a row. */
function rowForEachLine(start: TableStart, { misreadBy }: ReadContext): InputTable {
  const { text } = start;
  const header = cellsOfLine(start);
  const first = lineCounter(text)(start.offset);
  const hasStrayQuote = /(^|\|)"[^"|\n]*(\||$)/m.test(text);
  if (hasStrayQuote) misreadBy.add('0.1');
  return {
    format: 'CSV',
    header,
    line: first,
    forEachRow(visit) {
      for (const { line, whole } of linesOf(text)) {
        if (line <= first) continue;
        const cells = cellsOfWholeLine(whole, start.delimiter, header.length).map(cleanCell);
        if (visit(cells, line) === false) return;
      }
    },
  };
}

/** The table whose header is the line `start`. */
export function tableAt(start: TableStart, context: ReadContext): InputTable {
  // sacct parts its cells by bars and quotes none. With no header, any table with bars may be its output.
  const mayBeUnquoted = start.delimiter === '|' && (start.byPosition ?? mayBeSacctHeader(cellsOfLine(start)));
  if (mayBeUnquoted) return rowForEachLine(start, context);
  let header: readonly string[] = [];
  let headerLine = 0;
  parseRows(start, context, (cells, line) => {
    header = cells;
    headerLine = line;
    return false;
  });
  return {
    format: 'CSV',
    header,
    line: headerLine,
    hasSemicolons: start.delimiter === ';',
    forEachRow: (visit) =>
      parseRows(start, context, (cells, line) => line === headerLine || visit(cells, line)),
  };
}
