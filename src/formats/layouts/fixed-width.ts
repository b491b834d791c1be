// Columns of fixed widths, as sacct prints by default.
import { HEADER_LINES, type InputTable } from '../tables/table.js';
import { linesOf } from '../text/text.js';

const RULE = /^\s*-{3,}(\s+-+)+\s*$/;
const LONGEST_HEAD = 1_000_000;

/** A table whose header is underlined with dashes, which show its columns. Undefined if there is none. */
export function fixedWidthTable(text: string): InputTable | undefined {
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
