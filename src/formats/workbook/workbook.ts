// Finds the one sheet of an .xlsx workbook that holds requests, and gives it as a table.
import { InputError, quote, unknownName } from '../../model/errors.js';
import type { ReadContext } from '../draft.js';
import type { ReadOptions } from '../read-options.js';
import { isHeader } from '../tables/columns/chosen.js';
import { chosenPositions, isDataRow, withoutHeader } from '../tables/columns/positions.js';
import { HEADER_LINES, type InputTable } from '../tables/table.js';
import { dateStyles } from './dates.js';
import { Package } from './package.js';
import { sharedStrings, Sheet } from './sheet.js';

interface Sheets {
  readonly sheets: Sheet[];
  /** Those that are too large or damaged, with the reason. They need not stand in the way of another. */
  readonly unread: Map<string, InputError>;
  /** Whether its dates count from 1904, or have a format that release 0.1 read otherwise. */
  readonly hasRareDates: boolean;
}

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** The sheets that hold cells; a chart has a sheet of its own. */
function sheetsOf(bytes: Uint8Array, { sheet: wanted, decimal }: ReadOptions): Sheets {
  const book = new Package(bytes);
  const main =
    book.has('_rels/.rels') && book.relationsOf('').find(({ kind }) => kind === 'officeDocument')?.path;
  if (!main || !/workbook[^/]*\.xml$/i.test(main))
    throw new InputError('this zip file is no .xlsx workbook; unpack it, or save its table as .xlsx or CSV');
  const relations = book.relationsOf(main);
  const pathOf = (kind: string, id?: string): string | undefined =>
    relations.find((relation) => relation.kind === kind && (id ?? relation.id) === relation.id)?.path;
  const paths = new Map<string, string>();
  let epoch = 1900 as 1900 | 1904;
  let awaitsCalculation = false;
  book.visit(main, {
    open(tag, { date1904, fullCalcOnLoad, calcOnSave = '1', name = '', id = '' }) {
      if (tag === 'workbookPr' && isTrue(date1904)) epoch = 1904;
      if (tag === 'calcPr') awaitsCalculation = isTrue(fullCalcOnLoad) || !isTrue(calcOnSave);
      const path = tag === 'sheet' && pathOf('worksheet', id);
      if (path && ![...paths.values()].includes(path)) paths.set(name, path);
    },
  });
  const names = [...paths.keys()];
  if (wanted !== undefined && !paths.has(wanted)) throw new InputError(unknownName('sheet', wanted, names));
  const stringsPath = pathOf('sharedStrings');
  const stylesPath = pathOf('styles');
  const strings = stringsPath && book.has(stringsPath) ? sharedStrings(book, stringsPath) : [];
  const styles = stylesPath ? dateStyles(book, stylesPath) : [];
  const hasRareDates =
    epoch === 1904 || styles.some(({ kind, code = '' }) => kind === 'duration' || (kind && /T/.test(code)));
  const sheets: Sheet[] = [];
  const unread = new Map<string, InputError>();
  const chosen = [...paths].filter(([name]) => name === (wanted ?? name));
  // The smallest go first, so that as many as possible are within the limit.
  for (const [name, path] of chosen.sort(([, a], [, b]) => book.sizeOf(a) - book.sizeOf(b))) {
    try {
      const sheet = new Sheet(name, { strings, styles, epoch, awaitsCalculation, decimal });
      book.visit(path, sheet);
      sheet.judgeZeroFormulas();
      sheets.push(sheet);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unread.set(name, error);
    }
  }
  sheets.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  return { sheets, unread, hasRareDates };
}

type SheetTable = InputTable & Pick<Sheet, 'hasRareCells'>;

/** The table under the first row that `isTop` accepts. */
function tableOf(sheet: Sheet, isTop: (cells: string[]) => boolean): SheetTable | undefined {
  const { name, rows, width, hasRareCells, roundedColumns, misreadColumns, doubts } = sheet;
  const cellsOf = (row: number): string[] =>
    Array.from({ length: width }, (_, column) => rows[row]?.[column] ?? '');
  const top = rows.slice(0, HEADER_LINES).findIndex((cells, row) => cells && isTop(cellsOf(row)));
  if (top < 0) return undefined;
  return {
    hasRareCells,
    roundedColumns,
    misreadColumns,
    doubts,
    format: `sheet ${quote(name)} of a workbook`,
    place: `sheet ${quote(name)}`,
    header: cellsOf(top),
    line: top + 1,
    forEachRow(visit) {
      for (let row = top + 1; row < rows.length; row++)
        if (rows[row] && visit(cellsOf(row), row + 1) === false) return;
    },
  };
}

/** Where no sheet has a known header: those that the positions may mean, or the first, whose reading says what it lacks. */
function likelyTables(sheets: readonly Sheet[], positions: ReturnType<typeof chosenPositions>): SheetTable[] {
  const leastCells = Math.min(2, positions?.width ?? 2);
  const isTop = (cells: string[]): boolean => cells.filter(Boolean).length >= leastCells;
  const tables = sheets.flatMap((sheet) => tableOf(sheet, isTop) ?? []);
  if (!positions) return tables.slice(0, 1);
  return tables.map((table) => (isDataRow(table.header, positions.numeric) ? withoutHeader(table) : table));
}

export function workbookTable(bytes: Uint8Array, { options, warn, misreadBy }: ReadContext): InputTable {
  const { sheets, unread, hasRareDates } = sheetsOf(bytes, options);
  const positions = chosenPositions(options);
  let tables = sheets.flatMap((sheet) => tableOf(sheet, (cells) => isHeader(cells, options)) ?? []);
  for (const [name, error] of unread) {
    const place = `sheet ${quote(name)}`;
    const others = sheets.length + unread.size > 1 ? '; --sheet NAME reads one sheet alone' : '';
    if (tables.length === 0) throw new InputError(`${place}: ${error.message}${others}`);
    warn(`${place} was not read, and may hold requests too (${error.message})${others}`);
  }
  if (tables.length === 0) tables = likelyTables(sheets, positions);
  if (tables.length === 0) throw new InputError('no sheet holds a table');
  const places = tables.map(({ place }) => place).join(' and ');
  if (tables.length > 1) throw new InputError(`${places} each hold requests; choose one with --sheet`);
  if (hasRareDates || tables[0].hasRareCells) misreadBy.add('0.1');
  return tables[0];
}
