// Text whose cells are parted by commas, semicolons, tabs, bars or spaces.
import Papa from 'papaparse';
import { bestBy } from '../../model/arrays.js';
import { count, InputError } from '../../model/errors.js';
import { enforceLimit, LIMITS } from '../../model/limits.js';
import type { ReadOptions } from '../read-options.js';
import { countMatches, isComment, lineCounter, linesOf, type Note } from '../text/text.js';
import { isHeader, knownField } from './header.js';
import { isDataRow, looksLikeValue, positionsOf, withoutHeader } from './positions.js';
import { isSacctField } from './slurm-fields.js';
import { cellsOfWholeLine, doubtSwallowedRows } from './stray-quotes.js';
import { filledCells, HEADER_LINES, sampleOf, type InputTable } from './table.js';
import { isDateOrTime } from './times.js';
import { FORMULA } from './write-csv.js';

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** With no header to go by, a comma may be a decimal mark and a space part of a date, so they come last. */
const SUREST_FIRST = ['\t', ';', '|', ',', ' '];
/** Tried only where none of those fits: Grid Engine's colons, a database's box, and what export scripts choose. */
const RARE_SEPARATORS = [':', '│', '~', '^', '\x01', '\x1f'];
const LONGEST_HEADER = 100_000;
const ROWS_COMPARED = 3;

interface Line {
  readonly content: string;
  readonly offset: number;
}

interface Start extends Line {
  readonly delimiter: string;
  /** Whether the table's columns are given by position. */
  readonly byPosition?: boolean;
}

/** A line under a header, or the border of a box. */
const isRule = (line: string): boolean => /^[\s|:]*[-=+\u2500-\u257f][-=+|:\s\u2500-\u257f]*$/.test(line);

function cleanCell(cell: string): string {
  // A quote after a space is not a quote to the parser, but people type it so.
  const text = (
    cell.charCodeAt(0) <= 32 && /^\s+".*"\s*$/.test(cell) ? cell.trim().slice(1, -1) : cell
  ).trim();
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function cellsOf({ content, delimiter, byPosition }: Start): string[] {
  // A first row with a stray quote must not pass for a title.
  const written = byPosition
    ? cellsOfWholeLine(content, delimiter)
    : Papa.parse<string[]>(content, { delimiter }).data[0];
  const cells = written?.map(cleanCell) ?? [];
  return delimiter === ' ' ? cells.filter(Boolean) : cells;
}

function firstLines(text: string): Line[] {
  let offset = 0;
  return text
    .slice(0, 10 * LONGEST_HEADER)
    .split('\n', HEADER_LINES)
    .map((content) => ({ content, offset: (offset += content.length + 1) - content.length - 1 }))
    .filter(({ content }) => content.length < LONGEST_HEADER && /[^\s,;"]/.test(content));
}

/** The rare separators that the first rows have equally often. The colons in a time of day are none. */
function rareSeparatorsIn(lines: readonly Line[]): string[] {
  const rows = lines
    .map(({ content }) => content)
    .filter((content) => !isComment(content) && !isRule(content))
    .slice(0, ROWS_COMPARED);
  return RARE_SEPARATORS.filter((delimiter) => {
    const widths = new Set(rows.map((row) => row.split(delimiter).length));
    const hasClocks = rows.some((row) => row.split(/[\s,;|"]+/).some(isDateOrTime));
    return widths.size === 1 && !widths.has(1) && !(delimiter === ':' && hasClocks);
  });
}

/** A title such as "start and end of each job" is no header. */
function isProse(line: string): boolean {
  if (/^\s*("[^"]*" +)+"[^"]*"\s*$/.test(line)) return false;
  return (
    isComment(line) ||
    !/^[\w ]+$/.test(line.replace(/(?<=\w)\.(?=\w)/g, '')) ||
    /\b(of|the|and)\b/i.test(line)
  );
}

/** A header in a comment counts only if there is no other, and the next line has as many cells. */
function findHeader(
  lines: readonly Line[],
  separators: readonly string[],
  options: ReadOptions,
): Start | undefined {
  let inComment: Start | undefined;
  let confirmed: Start | undefined;
  for (const line of lines) {
    const { content } = line;
    if (inComment && !isComment(content)) {
      if (cellsOf({ ...inComment, content }).length >= cellsOf(inComment).length) confirmed ??= inComment;
      inComment = undefined;
    }
    const fitting = separators
      .map((delimiter) => ({ ...line, delimiter }))
      .filter((start) => isHeader(cellsOf(start), options) && !(start.delimiter === ' ' && isProse(content)));
    if (fitting.length === 0) continue;
    if (isComment(content)) inComment = fitting.at(-1);
    else return options.allOverlap ? bestBy(fitting, (start) => cellsOf(start).length) : fitting[0];
  }
  return confirmed;
}

/** sacct parts its cells by bars and quotes none, so each of its lines is a row. */
function mayBeSacct(start: Start): boolean {
  const isItsField = (name: string): boolean => isSacctField(name) || /^Job(ID|IDRaw|Name)$/.test(name);
  return start.delimiter === '|' && (start.byPosition ?? cellsOf(start).some(isItsField));
}

function rowForEachLine(text: string, start: Start): InputTable {
  const header = cellsOf(start);
  const first = lineCounter(text)(start.offset);
  return {
    format: 'CSV',
    header,
    line: first,
    corrected: /(^|\|)"[^"|\n]*(\||$)/m.test(text),
    forEachRow(visit) {
      for (const { line, whole } of linesOf(text)) {
        if (line <= first) continue;
        const cells = cellsOfWholeLine(whole, start.delimiter, header.length).map(cleanCell);
        if (visit(cells, line) === false) return;
      }
    },
  };
}

/** `keepEmpty`: one space parts two cells, as R writes them. Otherwise any number do. */
function tableAt(text: string, start: Start, note: Note, keepEmpty = false): InputTable {
  if (mayBeSacct(start)) return rowForEachLine(text, start);
  const { offset, delimiter } = start;
  const body = text.slice(offset);
  const parse = (visit: Parameters<InputTable['forEachRow']>[0]): void => {
    const lineAt = lineCounter(text);
    const width = filledCells(cellsOf(start));
    let cursor = 0;
    Papa.parse<string[]>(body, {
      delimiter,
      newline: '\n',
      escapeChar: keepEmpty && body.includes('\\"') ? '\\' : '"',
      // The fast mode splits the whole text at once, which doubles the memory.
      fastMode: false,
      step({ data, errors, meta }, parser) {
        const line = lineAt(offset + cursor);
        if (errors.length === 0 && lineAt(offset + meta.cursor - 1) > line)
          doubtSwallowedRows(body.slice(cursor, meta.cursor), line, delimiter, width, note);
        cursor = meta.cursor;
        if (errors.length > 0)
          throw new InputError(
            `line ${line}: a quoted cell is not closed properly; is its quote a stray one, or the file cut off?`,
          );
        const cells = data.map(cleanCell);
        if (visit(delimiter === ' ' && !keepEmpty ? cells.filter(Boolean) : cells, line) === false)
          parser.abort();
      },
    });
  };
  let [header, line] = [[] as readonly string[], 0];
  parse((...first) => {
    [header, line] = first;
    return false;
  });
  return {
    format: 'CSV',
    header,
    line,
    commaCountry: delimiter === ';',
    forEachRow: (visit) => parse((cells, at) => at === line || visit(cells, at)),
  };
}

/** R's write.table starts each row with its name, for which the header has no cell. */
function withRowNames(
  text: string,
  start: Start,
  next: Line | undefined,
  note: Note,
): InputTable | undefined {
  if (!next || cellsOf({ ...start, content: next.content }).length < cellsOf(start).length) return undefined;
  const isQuoted = /^"[^"]*"[^"]/.test(next.content) && start.content.startsWith('"');
  if (start.delimiter === ' ' && / {2}|^ /.test(start.content.trimEnd())) return undefined;
  const table = tableAt(text, start, note, true);
  const sample = sampleOf(table);
  const names = sample.map(([name]) => name);
  const isNumbered = names.every((name, index) => name === `${index + 1}`);
  // A stray separator, or a decimal comma, also makes a row one cell too long.
  const areNames = isQuoted
    ? isNumbered || (new Set(names).size === names.length && !/^("[^"]*"[^"]?)+$/.test(next.content))
    : isNumbered && names.length > 1 && start.delimiter !== ',';
  const width = filledCells(table.header) + 1;
  const lastIsUsed = sample.some((cells) => filledCells(cells) === width);
  const areLonger =
    sample.every((cells) => cells.length >= width && filledCells(cells) <= width) &&
    (lastIsUsed ||
      (isQuoted && isNumbered && table.header.length < width && knownField(table.header[0]) !== 'id'));
  return areNames && areLonger
    ? { ...table, format: "R's write.table with row names", header: ['', ...table.header] }
    : undefined;
}

function byPosition(
  text: string,
  lines: readonly Line[],
  separators: readonly string[],
  options: ReadOptions,
  note: Note,
): InputTable | undefined {
  const positions = positionsOf(options);
  if (!positions) return undefined;
  const isData = (start: Start): boolean =>
    cellsOf(start).length >= positions.width &&
    positions.numeric.every((column) => isDataRow(cellsOf(start), [column]));
  const waysOf = (line: Line): Start[] =>
    separators.map((delimiter) => ({ ...line, delimiter, byPosition: true })).filter(isData);
  const unmarked = lines.filter(({ content }) => !isComment(content) && !/^;\s/.test(content));
  const row = [...unmarked, ...lines].find((line) => waysOf(line).length > 0);
  if (!row) return undefined;
  const start = bestBy(waysOf(row), (way) => Number(cellsOf(way).length > 1));
  const before = unmarked.findLast(({ offset }) => offset < row.offset);
  const above = before ? cellsOf({ ...start, ...before }) : [];
  const isAboveInTable = above.length >= positions.width && filledCells(above) > 1;
  if (isAboveInTable && !isDataRow(above, positions.numeric))
    return tableAt(text, { ...before!, delimiter: start.delimiter }, note);
  const top = isAboveInTable ? before! : row;
  // A row may start with a comment mark, as the id #12 does.
  const isMarkedRow = (line: Line): boolean => {
    const cells = cellsOf({ ...start, ...line });
    return (
      isComment(line.content) && cells.length === cellsOf(start).length && isDataRow(cells, positions.numeric)
    );
  };
  const first = lines.findIndex((line) => line === top || isMarkedRow(line));
  if (first > 0) note(`skipped ${count(first, 'line')} above the first row`);
  return withoutHeader(tableAt(text, { ...start, ...lines[first] }, note));
}

/** Undefined if no line names enough fields, and the user gave no positions. */
export function csvTable(text: string, options: ReadOptions, note: Note): InputTable | undefined {
  const lines = firstLines(text);
  const usual = findHeader(lines, SEPARATORS, options);
  const positional = usual ? undefined : byPosition(text, lines, SUREST_FIRST, options, note);
  if (positional) return positional;
  const start = usual ?? findHeader(lines, rareSeparatorsIn(lines), options);
  if (!start) return byPosition(text, lines, rareSeparatorsIn(lines), options, note);
  const table =
    withRowNames(
      text,
      start,
      lines.find(({ offset }) => offset > start.offset),
      note,
    ) ?? tableAt(text, start, note);
  // Counting lines refuses a file that is too long at once, unless most of its rows may go.
  const { where, missingStart, missingEnd, skipInvalid, events } = options;
  if (
    (where ?? missingStart ?? missingEnd ?? skipInvalid ?? events) === undefined &&
    !/jobid|time|event/i.test(start.content)
  )
    enforceLimit(
      'requests',
      countMatches(text.slice(start.offset), /\n[^\n\d]{0,200}\d/g, LIMITS.requests.most),
    );
  return table;
}

/** What looks like a table, though its first row names too few fields. `named` is false if that row holds values. */
export function likelyTable(text: string, note: Note): { table: InputTable; named: boolean } | undefined {
  const lines = firstLines(text).filter(({ content }) => !isComment(content) && !isRule(content));
  // Spaces also stand around other separators, and inside cells.
  const separators = [...SUREST_FIRST.slice(0, -1), ...rareSeparatorsIn(lines), ' '];
  for (const [index, line] of lines.entries()) {
    for (const delimiter of separators) {
      const cells = cellsOf({ ...line, delimiter });
      const below = lines[index + 1] ? cellsOf({ ...lines[index + 1], delimiter }) : cells;
      if (
        filledCells(cells) > 1 &&
        [0, 1].includes(below.length - cells.length) &&
        below.some(looksLikeValue)
      )
        return { table: tableAt(text, { ...line, delimiter }, note), named: !cells.some(looksLikeValue) };
    }
  }
  return undefined;
}
