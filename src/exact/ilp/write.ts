// Writes an ILP in the two text formats that solvers read: CPLEX LP and MPS.
import type { IlpModel, LinearForm } from './program.js';

const WORDS_IN_A_LINE = 8;
const LONGEST_MPS_NAME = 8;
const MPS_NUMBER_WIDTH = 12;
const MPS_ROW_TYPE = { '<=': 'L', '=': 'E', '>=': 'G' };

/** Readers limit the length of a line. */
function wrap(words: readonly string[]): string {
  return words.map((word, index) => ((index + 1) % WORDS_IN_A_LINE === 0 ? `${word}\n ` : word)).join(' ');
}

function lpTerm(name: string, coefficient: number): string {
  return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;
}

/** `comments` are lines for the top of the file. */
export function writeLp(
  { objective, names, constraints }: IlpModel,
  comments: readonly string[] = [],
): string {
  const termsOf = ({ variables, coefficients }: LinearForm): string[] =>
    variables.map((variable, index) => lpTerm(names[variable], coefficients[index]));
  const rows = constraints.map((row) => ` ${row.name}: ${wrap(termsOf(row))} ${row.sense} ${row.limit}\n`);
  const head = comments.map((comment) => `\\ ${comment}\n`).join('');
  const goal = wrap(termsOf(objective).map((term) => term.replace(/^\+ 1 /, '+ ')));
  return `${head}Minimize\n ${objective.name}: ${goal}\nSubject To\n${rows.join('')}Binaries\n ${wrap(names)}\nEnd\n`;
}

/** A number with as many digits as fit the field that MPS has for it. */
export function mpsNumber(value: number): string {
  let text = String(value);
  for (let digits = MPS_NUMBER_WIDTH; text.length > MPS_NUMBER_WIDTH; digits--) {
    const rounded = Number(value.toPrecision(digits));
    text = String(rounded).length <= MPS_NUMBER_WIDTH ? String(rounded) : rounded.toExponential();
  }
  return text;
}

/** MPS, for both of its dialects: names of at most eight characters, in the fixed columns. */
export function writeMps(
  { objective, names, constraints }: IlpModel,
  comments: readonly string[] = [],
): string {
  const line = (code: string, first: string, second: string, value: number | string = ''): string =>
    ` ${code.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${String(value).padStart(MPS_NUMBER_WIDTH)}`.trimEnd();
  const columns = names.map((name, variable) => (name.length <= LONGEST_MPS_NAME ? name : `v${variable}`));
  const entries: string[][] = names.map(() => []);
  for (const [index, variable] of objective.variables.entries())
    entries[variable].push(
      line('', columns[variable], objective.name, mpsNumber(objective.coefficients[index])),
    );
  for (const [row, { variables, coefficients }] of constraints.entries()) {
    for (const [index, variable] of variables.entries())
      entries[variable].push(line('', columns[variable], `r${row + 1}`, coefficients[index]));
  }
  const marker = (kind: string): string => `    MARKER    'MARKER'                 '${kind}'`;
  return [
    'NAME          SERVERS',
    ...comments.map((comment) => `* ${comment}`),
    ...columns.flatMap((column, at) => (column === names[at] ? [] : [`* ${column} is ${names[at]}`])),
    'ROWS',
    line('N', objective.name, ''),
    ...constraints.map(({ sense }, row) => line(MPS_ROW_TYPE[sense], `r${row + 1}`, '')),
    'COLUMNS',
    marker('INTORG'),
    ...entries.flat(),
    marker('INTEND'),
    'RHS',
    ...constraints.flatMap(({ limit }, row) => (limit === 0 ? [] : [line('', 'rhs', `r${row + 1}`, limit)])),
    'BOUNDS',
    ...columns.map((column) => line('UP', 'bound', column, 1)),
    'ENDATA',
    '',
  ].join('\n');
}
