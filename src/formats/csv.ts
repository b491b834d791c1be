import Papa from 'papaparse';
import { InputError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { enforceLimit, LIMITS } from '../model/limits.js';
import { isHeader } from './header.js';
import type { Draft, ReadOptions } from './read-options.js';
import { TableReader } from './table.js';
import { countMatches, isComment, lineCounter, type Note } from './text.js';

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** How far down a header may be. */
export const HEADER_LINES = 200;
const LONGEST_HEADER = 100_000;

function findHeader(text: string, options: ReadOptions): { offset: number; delimiter: string } | undefined {
  let commented: ReturnType<typeof findHeader>;
  let offset = 0;
  for (const line of text.slice(0, 10 * LONGEST_HEADER).split('\n', HEADER_LINES)) {
    for (const delimiter of line.length < LONGEST_HEADER ? SEPARATORS : []) {
      const cells = Papa.parse<string[]>(line, { delimiter }).data[0]?.map((cell) => cell.trim()) ?? [];
      // A title such as "start and end of each job" is no header.
      if (
        !isHeader(cells, options) ||
        (delimiter === ' ' && (isComment(line) || !/^[\w ]+$/.test(line) || /\b(of|the|and)\b/i.test(line)))
      )
        continue;
      if (!isComment(line)) return { offset, delimiter };
      commented = { offset, delimiter };
    }
    offset += line.length + 1;
  }
  return commented;
}

/** Undefined if the text has no header with a start and an end. */
export function parseCsv(text: string, options: ReadOptions, note: Note): Draft | undefined {
  const found = findHeader(text, options);
  if (!found) return undefined;
  const { offset, delimiter } = found;
  const body = text.slice(offset);
  enforceLimit('requests', countMatches(body, /\n[^\n\d]{0,200}\d/g, LIMITS.requests.most));
  const lineAt = lineCounter(text);
  let table: TableReader | undefined;
  let cursor = 0;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text at once, which doubles the memory.
    fastMode: false,
    step({ data, errors, meta }) {
      const line = lineAt(offset + cursor);
      cursor = meta.cursor;
      if (errors.length > 0)
        throw new InputError(`line ${line}: a quoted cell is not closed properly; is the file cut off?`);
      // A quote after a space is not a quote to the parser, but people type it so.
      const cells = data.map((cell) => (/^\s+".*"\s*$/.test(cell) ? cell.trim().slice(1, -1) : cell).trim());
      const row = delimiter === ' ' ? cells.filter(Boolean) : cells;
      if (table) table.add(row, line);
      else table = new TableReader(row, line, options, note);
    },
  });
  return table!.finish('CSV', delimiter === ';');
}

export function writeCsv(rows: readonly (readonly unknown[])[], guardFormulas: boolean): string {
  // A spreadsheet would run a cell that starts with one of these.
  return `${Papa.unparse(rows as unknown[][], { newline: '\n', escapeFormulae: guardFormulas && /^[=+\-@\t\r]/ })}\n`;
}

/** The requests as a table. It has no place for k, h or a known assignment. */
export function formatInstanceCsv({ problem, requests }: Instance): string {
  const hasCategory =
    problem === 'double-weighted' || requests.some(({ category }) => category !== undefined);
  const dimensions = (requests[0]?.weights ?? [0]).map((_, index) => `w${index + 1}`);
  const weights = {
    bounded: [],
    weighted: ['weight'],
    multidimensional: dimensions,
    'double-weighted': ['weight', 'gender_weight'],
  }[problem];
  const hasId = requests.some(({ id }) => id !== undefined);
  const rows = requests.map((request, index) => [
    hasId ? request.id : index + 1,
    request.start,
    request.end,
    ...(hasCategory ? [request.category] : []),
    ...(request.weights ?? [request.weight, request.genderWeight]).slice(0, weights.length),
  ]);
  return writeCsv([['id', 'start', 'end', ...(hasCategory ? ['category'] : []), ...weights], ...rows], false);
}
