// Finds the table in a text: the line on which it starts, and whether commas, semicolons, tabs, bars or spaces part its cells.
import { bestBy } from '../../model/arrays.js';
import { count } from '../../model/errors.js';
import { enforceLimit, LIMITS } from '../../model/limits.js';
import type { ReadContext } from '../draft.js';
import type { ReadOptions } from '../read-options.js';
import { isHeader } from '../tables/columns/chosen.js';
import { knownField } from '../tables/columns/header.js';
import { chosenPositions, isDataRow, looksLikeValue, withoutHeader } from '../tables/columns/positions.js';
import { filledCells, HEADER_LINES, sampleOf, type InputTable } from '../tables/table.js';
import { countMatches, isComment } from '../text/text.js';
import { isDateOrTime } from '../times/dates.js';
import { cellsOfLine, tableAt, type TableStart, type TextLine } from './rows.js';

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** With no header to go by, a comma may be a decimal mark and a space part of a date, so they come last. */
const SUREST_FIRST = ['\t', ';', '|', ',', ' '];
/** Tried only where none of those fits: Grid Engine's colons, a database's box, and what export scripts choose. */
const RARE_SEPARATORS = [':', '│', '~', '^', '\x01', '\x1f'];
const LONGEST_HEADER = 100_000;
const ROWS_COMPARED = 3;

/** A line under a header, or the border of a box. */
const isRule = (line: string): boolean => /^[\s|:]*[-=+\u2500-\u257f][-=+|:\s\u2500-\u257f]*$/.test(line);

/** The lines that may be the header or the first row. */
function firstLines(text: string): TextLine[] {
  const lines: TextLine[] = [];
  let offset = 0;
  for (const content of text.slice(0, 10 * LONGEST_HEADER).split('\n', HEADER_LINES)) {
    if (content.length < LONGEST_HEADER && /[^\s,;"]/.test(content)) lines.push({ text, content, offset });
    offset += content.length + 1;
  }
  return lines;
}

/** The rare separators that the first rows have equally often. The colons in a time of day are none. */
function rareSeparatorsIn(lines: readonly TextLine[]): string[] {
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

/** A title such as "start and end of each job" is no header whose cells are parted by spaces. */
function isProse(line: string): boolean {
  const isQuotedNames = /^\s*("[^"]*" +)+"[^"]*"\s*$/.test(line);
  // R writes a name with a dot in it, as start.time.
  const hasPunctuation = !/^[\w ]+$/.test(line.replace(/(?<=\w)\.(?=\w)/g, ''));
  return !isQuotedNames && (isComment(line) || hasPunctuation || /\b(of|the|and)\b/i.test(line));
}

const widthOf = (start: TableStart): number => cellsOfLine(start).length;

/** A header in a comment counts only if there is no other, and the next line has as many cells. */
function findHeader(lines: TextLine[], separators: string[], options: ReadOptions): TableStart | undefined {
  let inComment: TableStart | undefined;
  let confirmed: TableStart | undefined;
  for (const line of lines) {
    const { content } = line;
    if (inComment && !isComment(content)) {
      if (widthOf({ ...inComment, content }) >= widthOf(inComment)) confirmed ??= inComment;
      inComment = undefined;
    }
    const fitting = separators
      .filter((delimiter) => delimiter !== ' ' || !isProse(content))
      .map((delimiter) => ({ ...line, delimiter }))
      .filter((start) => isHeader(cellsOfLine(start), options));
    if (fitting.length === 0) continue;
    if (isComment(content)) inComment = fitting.at(-1);
    // With no times, one name makes a header, so the separator that finds the most cells is taken.
    else return options.allOverlap ? bestBy(fitting, widthOf) : fitting[0];
  }
  return confirmed;
}

/** R's write.table starts each row with its name, for which the header has no cell. `next` is the first row. */
function withRowNames(start: TableStart, next: TextLine, context: ReadContext): InputTable | undefined {
  if (widthOf({ ...start, ...next }) < widthOf(start)) return undefined;
  const isQuoted = /^"[^"]*"[^"]/.test(next.content) && start.content.startsWith('"');
  const isAligned = start.delimiter === ' ' && / {2}|^ /.test(start.content.trimEnd());
  if (isAligned) return undefined;
  const table = tableAt({ ...start, keepsEmptyCells: true }, context);
  const sample = sampleOf(table);
  const names = sample.map(([name]) => name);
  const isNumbered = names.every((name, index) => name === `${index + 1}`);
  // A stray separator, or a decimal comma, also makes a row one cell too long.
  const areDistinct = new Set(names).size === names.length;
  const isAllQuoted = (): boolean => /^("[^"]*"[^"]?)+$/.test(next.content);
  const areNames = isQuoted
    ? isNumbered || (areDistinct && !isAllQuoted())
    : isNumbered && names.length > 1 && start.delimiter !== ',';
  const width = filledCells(table.header) + 1;
  const allFit = sample.every((cells) => cells.length >= width && filledCells(cells) <= width);
  const lastIsUsed = sample.some((cells) => filledCells(cells) === width);
  const lastMayBeEmpty =
    isQuoted && isNumbered && table.header.length < width && knownField(table.header[0] ?? '') !== 'id';
  if (!areNames || !allFit || !(lastIsUsed || lastMayBeEmpty)) return undefined;
  return { ...table, format: "R's write.table with row names", header: ['', ...table.header] };
}

/** The table whose rows have values at the positions that the flags give. */
function byPosition(lines: TextLine[], separators: string[], context: ReadContext): InputTable | undefined {
  const positions = chosenPositions(context.options);
  if (!positions) return undefined;
  const isData = (start: TableStart): boolean =>
    widthOf(start) >= positions.width &&
    positions.numeric.every((column) => isDataRow(cellsOfLine(start), [column]));
  const dataSplitsOf = (line: TextLine): TableStart[] =>
    separators.map((delimiter) => ({ ...line, delimiter, byPosition: true })).filter(isData);
  const unmarked = lines.filter(({ content }) => !isComment(content) && !/^;\s/.test(content));
  const row = [...unmarked, ...lines].find((line) => dataSplitsOf(line).length > 0);
  if (!row) return undefined;
  const splits = dataSplitsOf(row);
  const start = splits.find((split) => widthOf(split) > 1) ?? splits[0];

  // The line above the first good row may be a header, a faulty row or a title.
  const before = unmarked.findLast(({ offset }) => offset < row.offset);
  const above = before ? cellsOfLine({ ...start, ...before }) : [];
  const isAboveInTable = above.length >= positions.width && filledCells(above) > 1;
  if (isAboveInTable && !isDataRow(above, positions.numeric))
    return tableAt({ ...before!, delimiter: start.delimiter }, context);
  const top = isAboveInTable ? before! : row;
  // A row may start with a comment mark, as the id #12 does.
  const isMarkedRow = (line: TextLine): boolean => {
    const cells = cellsOfLine({ ...start, ...line });
    return isComment(line.content) && cells.length === widthOf(start) && isDataRow(cells, positions.numeric);
  };
  const first = lines.findIndex((line) => line === top || isMarkedRow(line));
  if (first > 0) context.note(`skipped ${count(first, 'line')} above the first row`);
  return withoutHeader(tableAt({ ...start, ...lines[first] }, context));
}

/** Counting lines refuses a file that is too long at once, unless most of its rows may become no request. */
function refuseTooManyLines({ text, content, offset }: TableStart, options: ReadOptions): void {
  const { where, missingStart, missingEnd, skipInvalid, events } = options;
  const flagsMayDropRows = (where ?? missingStart ?? missingEnd ?? skipInvalid ?? events) !== undefined;
  const mayHoldStepsOrEvents = /jobid|time|event/i.test(content);
  if (flagsMayDropRows || mayHoldStepsOrEvents) return;
  const linesWithDigits = countMatches(text.slice(offset), /\n[^\n\d]{0,200}\d/g, LIMITS.requests.most);
  enforceLimit('requests', linesWithDigits);
}

/** Undefined if no line names enough fields, and the user gave no positions. */
export function csvTable(text: string, context: ReadContext): InputTable | undefined {
  const { options } = context;
  const lines = firstLines(text);
  const usual = findHeader(lines, SEPARATORS, options);
  const positional = usual ? undefined : byPosition(lines, SUREST_FIRST, context);
  if (positional) return positional;
  const start = usual ?? findHeader(lines, rareSeparatorsIn(lines), options);
  if (!start) return byPosition(lines, rareSeparatorsIn(lines), context);
  const next = lines.find(({ offset }) => offset > start.offset);
  const table = (next && withRowNames(start, next, context)) ?? tableAt(start, context);
  refuseTooManyLines(start, options);
  return table;
}

/** What looks like a table, though its first row names too few fields. */
export function likelyTable(text: string, context: ReadContext): [InputTable, hasNames: boolean] | [] {
  const lines = firstLines(text).filter(({ content }) => !isComment(content) && !isRule(content));
  // Spaces also stand around other separators, and inside cells.
  const separators = [...SUREST_FIRST.slice(0, -1), ...rareSeparatorsIn(lines), ' '];
  for (const [index, line] of lines.entries()) {
    for (const delimiter of separators) {
      const cells = cellsOfLine({ ...line, delimiter });
      const below = lines[index + 1] ? cellsOfLine({ ...lines[index + 1], delimiter }) : cells;
      // With row names, the row is one cell longer than the header.
      const widthsFit = filledCells(cells) > 1 && [0, 1].includes(below.length - cells.length);
      if (!widthsFit || !below.some(looksLikeValue)) continue;
      return [tableAt({ ...line, delimiter }, context), !cells.some(looksLikeValue)];
    }
  }
  return [];
}
