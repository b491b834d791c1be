// What `run` prints: the findings, in lines that fit a terminal.
import { displayWidth, shorten, withoutPath } from './labels.js';
import { printable } from './printable.js';
import type { Report } from './report.js';
import { aligned, type Table } from './table.js';
import { OURS_NOTE } from './numbers.js';

const COLUMNS = 100;
const INDENT = '  ';
/** The room for an algorithm's name shrinks within these limits, until the table fits. */
const NAME_ROOM = { most: 60, least: 15 };
/** A bound has this much more room than a name. */
const EXTRA_BOUND_ROOM = 6;
const PAPER_SOURCE = / \((?:Theorem|Corollary)[^()]*\)/g;
const ANY_SOURCE = / \([^()]*\)/g;

/** Breaks at spaces, and inside a word that is too long for a line. */
function wrap(text: string): string[] {
  const lines = [''];
  const overflows = (more: string): boolean => displayWidth(lines.at(-1) + more) > COLUMNS;
  for (const word of printable(text).split(' ')) {
    if (lines.at(-1) !== '' && overflows(` ${word}`)) lines.push('');
    for (const letter of lines.at(-1) === '' ? word : ` ${word}`) {
      if (overflows(letter)) lines.push(letter);
      else lines[lines.length - 1] += letter;
    }
  }
  return lines;
}

/** The padded cells of the header and of each row, without the column "Table". */
function layOut(findings: Table, nameRoom: number): string[][] {
  const hasOurs = findings.notes!.includes(OURS_NOTE);
  const cellsOf = ([, algorithm, bound, worst, typical, verdict, ours]: readonly string[]): string[] => [
    displayWidth(algorithm) > nameRoom ? shorten(withoutPath(algorithm), nameRoom) : algorithm,
    // A number is never cut. Its source is, since the table's name often repeats it.
    bound.length > nameRoom + EXTRA_BOUND_ROOM ? bound.replace(PAPER_SOURCE, '') : bound,
    ...(hasOurs ? [ours.replace(ANY_SOURCE, '')] : []),
    worst,
    typical,
    verdict,
  ];
  const header = cellsOf(['Table', 'Algorithm', 'Bound', 'Worst', 'Typical', 'Verdict', 'Our bound']);
  return aligned({ header, rows: findings.rows.map(cellsOf) });
}

export function findingsForTerminal({ headline, findings }: Report): string {
  const linesFor = (nameRoom: number): string[] =>
    layOut(findings, nameRoom).map((cells) => INDENT + cells.join(INDENT));
  let nameRoom = NAME_ROOM.most;
  while (nameRoom > NAME_ROOM.least && displayWidth(linesFor(nameRoom)[0]) > COLUMNS) nameRoom--;
  const [header, ...rows] = linesFor(nameRoom).map((line) => line.trimEnd());

  const lines = [...headline.flatMap(wrap), '', header];
  for (const [index, [table]] of findings.rows.entries()) {
    // A table's name heads its rows.
    if (table !== findings.rows[index - 1]?.[0]) lines.push(...wrap(table));
    lines.push(rows[index]);
  }
  return [...lines, ...findings.notes!.flatMap(wrap)].join('\n');
}
