// What `run` prints: the findings, in lines that fit a terminal.
import { range, sum } from '../model/arrays.js';
import { shorten } from './figures/figure.js';
import { withoutPath } from './figures/styles.js';
import type { Report } from './sections.js';
import { aligned, displayWidth } from './table.js';
import { printable } from './printable.js';
import { OURS_NOTE } from './tables/findings.js';

const COLUMNS = 100;
const INDENT = '  ';
/** A bound may be this much longer than the longest name before it loses its source. */
const SOURCE_ROOM = 6;

/** Breaks at spaces, and inside a word that is too long for a line. */
function wrap(text: string): string[] {
  const lines = [''];
  for (const word of printable(text).split(' ')) {
    if (lines.at(-1) !== '' && displayWidth(`${lines.at(-1)} ${word}`) > COLUMNS) lines.push('');
    for (const letter of lines.at(-1) === '' ? word : ` ${word}`) {
      if (displayWidth(lines.at(-1) + letter) > COLUMNS) lines.push('');
      lines[lines.length - 1] += letter;
    }
  }
  return lines;
}

export function findingsForTerminal({ headline, findings }: Report): string {
  const hasOurs = findings.notes!.includes(OURS_NOTE);
  // The table's name heads its rows.
  const cellsOf = (
    [, algorithm, bound, worst, typical, verdict, ours]: readonly string[],
    most: number,
  ): string[] => [
    displayWidth(algorithm) > most ? shorten(withoutPath(algorithm), most) : algorithm,
    // A figure is never cut. Its source is, since the table's name often repeats it.
    bound.length > most + SOURCE_ROOM ? bound.replace(/ \((?:Theorem|Corollary)[^()]*\)/g, '') : bound,
    ...(hasOurs ? [ours.replace(/ \([^()]*\)/g, '')] : []),
    worst,
    typical,
    verdict,
  ];
  const names = ['', 'Algorithm', 'Bound', 'Worst', 'Typical', 'Verdict', 'Our bound'];
  const layOut = (most: number): string[][] =>
    aligned(
      { title: '', header: cellsOf(names, most), rows: findings.rows.map((row) => cellsOf(row, most)) },
      String,
    );
  const fits = ([cells]: string[][]): boolean =>
    sum(cells.map((cell) => displayWidth(cell) + INDENT.length)) <= COLUMNS;
  const most =
    range(45)
      .map((cut) => 60 - cut)
      .find((length) => fits(layOut(length))) ?? 15;
  const [header, ...lines] = layOut(most).map((cells) => (INDENT + cells.join(INDENT)).trimEnd());
  const body = findings.rows.flatMap(([table], index) => [
    ...(table === findings.rows[index - 1]?.[0] ? [] : wrap(table)),
    lines[index],
  ]);
  return [...headline.flatMap(wrap), '', header, ...body, ...findings.notes!.flatMap(wrap)].join('\n');
}
