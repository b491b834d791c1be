import stringWidth from 'string-width';
import { writeCsv } from '../formats/tables/write-csv.js';
import { largest, range } from '../model/arrays.js';
import { printable } from './printable.js';

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly notes?: readonly string[];
  /** In CSV these columns come last, since scripts may count on the places of the others. */
  readonly lastInCsv?: readonly string[];
}

/** The columns that a text takes in a terminal, where a Chinese character takes two. */
export function displayWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** By column: whether it holds numbers, which go to the right. */
export function numericColumns({ header, rows }: Table): boolean[] {
  return header.map(
    (_, column) =>
      rows.every((row) => /^([-+<\d.,%[\]/ ]| to )*$/.test(row[column])) &&
      rows.some((row) => /\d/.test(row[column])),
  );
}

/** The header and the rows, escaped and padded to columns. */
export function aligned(table: Table, escape: (text: string) => string): string[][] {
  const lines = [table.header, ...table.rows].map((row) => row.map((cell) => escape(printable(cell))));
  const widths = table.header.map((_, column) =>
    Math.max(3, largest(lines.map((line) => displayWidth(line[column])))),
  );
  const numeric = numericColumns(table);
  return lines.map((line) =>
    line.map((cell, column) => {
      const padding = ' '.repeat(widths[column] - displayWidth(cell));
      return numeric[column] ? padding + cell : cell + padding;
    }),
  );
}

export function toTerminal(table: Table): string {
  const [header, ...rows] = aligned(table, (text) => text);
  const lines = [header, header.map((cell) => '-'.repeat(displayWidth(cell))), ...rows].map((cells) =>
    cells.join('  ').trimEnd(),
  );
  return `${[printable(table.title), ...lines, ...(table.notes ?? []).map(printable)].join('\n')}\n`;
}

const escapeMarkdown = (text: string): string =>
  text
    .replace(/[\\`*_|~$]|\](?=[([])|^#/g, '\\$&')
    .replace(/[<>&]/g, (mark) => `&${{ '<': 'lt', '>': 'gt', '&': 'amp' }[mark]};`);

export function toMarkdown(table: Table): string {
  const [header, ...rows] = aligned(table, escapeMarkdown);
  const numeric = numericColumns(table);
  const rule = header.map(
    (cell, column) => '-'.repeat(displayWidth(cell) - 1) + (numeric[column] ? ':' : '-'),
  );
  const body = [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  const [title, ...notes] = [table.title, ...(table.notes ?? [])].map((text) =>
    escapeMarkdown(printable(text)),
  );
  return `${[`## ${title}`, body, ...notes].join('\n\n')}\n`;
}

export function toCsv({ header, rows, lastInCsv = [] }: Omit<Table, 'title'>): string {
  const order = range(header.length).sort(
    (a, b) => lastInCsv.indexOf(header[a]) - lastInCsv.indexOf(header[b]),
  );
  return writeCsv(
    [header, ...rows].map((row) => order.map((column) => (row[column] === '-' ? '' : row[column]))),
  );
}

const LATEX_NAMES: Record<string, string> = {
  '\\': 'textbackslash',
  '~': 'textasciitilde',
  '^': 'textasciicircum',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
};

function escapeLatex(text: string): string {
  return (
    text
      .normalize('NFC')
      .replace(/[\\~^<>|&%$#_{}]/g, (mark) => (LATEX_NAMES[mark] ? `\\${LATEX_NAMES[mark]}{}` : `\\${mark}`))
      // After a row's end, these would be read as its arguments.
      .replace(/^[[*]/, '{$&}')
      // pdflatex stops at a character that its default fonts lack.
      .replace(
        /[^ -~À-ÏÑ-Ýß-ïñ-ýÿĆćČčĚěŁłŃńŇňŐőŘřŚśŞşŠšŮůŰűŹźŻżŽž]/gu,
        (mark) => `U+${mark.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`,
      )
  );
}

/** A tabular for \input. It needs only the booktabs package. */
export function toLatex(table: Table): string {
  const [header, ...rows] = aligned(table, escapeLatex).map((cells) => `${cells.join(' & ')} \\\\`);
  const columns = numericColumns(table)
    .map((numeric) => (numeric ? 'r' : 'l'))
    .join('');
  const comments = [table.title, ...(table.notes ?? [])].map((text) => `% ${escapeLatex(printable(text))}`);
  return `${[...comments, `\\begin{tabular}{${columns}}`, '\\toprule', header, '\\midrule', ...rows, '\\bottomrule', '\\end{tabular}'].join('\n')}\n`;
}
